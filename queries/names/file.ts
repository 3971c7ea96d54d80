import { posix } from "node:path";
import { inGraph } from "../../base/paths.ts";
import { UserError } from "../../schema/diagnostic.ts";
import type { FileRecord } from "../../schema/snapshot.ts";
import type { GraphView } from "../../store/store.ts";

const MOST_CANDIDATES = 20;
const MOST_GUESSES = 5;

/** The file with this path, absolute or as the graph writes it, if there is one. */
export async function fileAt(view: GraphView, given: string): Promise<FileRecord | undefined> {
  const path = inGraph(view.summary.root, given);
  return (await view.filesEndingWith(path)).find((file) => file.path === path);
}

/** The file named by its path or by an end of it that no other path has. Otherwise throws, with candidates. */
export async function findFile(view: GraphView, name: string): Promise<FileRecord> {
  const path = inGraph(view.summary.root, name);
  const asGiven = await view.filesEndingWith(path);
  const matches = asGiven.length > 0 ? asGiven : await view.filesEndingWith(posix.normalize(path));
  const found = matches.find((file) => file.path === posix.normalize(path) || file.path === path);
  const only = found ?? (matches.length === 1 ? matches[0] : undefined);
  if (only !== undefined) return only;
  if (matches.length > 0) {
    const nearestFirst = matches.toSorted((left, right) => left.path.length - right.path.length);
    throw new UserError({
      code: "ambiguous-file",
      message: `${matches.length} files end in "${name}"`,
      candidates: nearestFirst.slice(0, MOST_CANDIDATES).map((file) => file.path),
      remedy: "give more of the path",
    });
  }
  const { similarFiles } = await import("./search.ts");
  throw new UserError({
    code: "unknown-file",
    message: `no file in the graph ends in "${name}"`,
    candidates: (await similarFiles(view, path)).slice(0, MOST_GUESSES).map((file) => file.path),
    remedy: "check the spelling; the graph holds only the files that some unit compiles or includes",
  });
}
