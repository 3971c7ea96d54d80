import { changedFiles } from "../../queries/files/changed-files.ts";
import { printable } from "../../schema/printable.ts";
import type { GraphView } from "../../store/store.ts";
import { tell } from "./output.ts";
import { count } from "./text.ts";

/** Says so if the project's files are no longer those of the graph. */
export async function tellIfStale(view: GraphView): Promise<void> {
  const [first, ...others] = await changedFiles(view);
  if (first === undefined) return;
  const what = others.length > 0 ? ` and ${count(others.length, "other file")} have` : " has";
  tell(`${printable(first)}${what} changed since the ingest; run it again for a current answer`);
}
