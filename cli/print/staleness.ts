import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { statusOf } from "../../ingest/sources/paths.ts";
import { printable } from "../../schema/printable.ts";
import type { GraphView } from "../../store/store.ts";
import { tell } from "./output.ts";
import { count } from "./text.ts";

/** Says so if the project's files are no longer those of the graph. Sizes tell, since a touch or a checkout changes times. */
export async function tellIfStale(view: GraphView): Promise<void> {
  const { root } = view.summary;
  if (!existsSync(root)) return;
  const [first, ...others] = (await view.selectFiles({ system: false, missing: false })).filter(
    // A graph that was read from a file may lack sizes.
    ({ path, bytes }) => bytes > 0 && statusOf(resolve(root, path))?.size !== bytes,
  );
  if (first === undefined) return;
  const what = others.length > 0 ? ` and ${count(others.length, "other file")} have` : " has";
  tell(`${printable(first.path)}${what} changed since the ingest; run it again for a current answer`);
}
