import { inGraph, normalPath } from "../../base/paths.ts";
import { UserError } from "../../schema/diagnostic.ts";
import type { FileRecord } from "../../schema/snapshot.ts";
import type { GraphView } from "../../store/store.ts";
import type { QueryContext } from "../question.ts";

const MAX_CANDIDATES = 20;
const MAX_GUESSES = 5;

/** The file with this path, absolute or as the graph writes it, if there is one. */
export async function fileAt(view: GraphView, given: string): Promise<FileRecord | undefined> {
  const path = inGraph(view.summary.root, given);
  return (await view.filesEndingWith(path)).find((file) => file.path === path);
}

/** The file named by its path or by a unique suffix of it. Otherwise throws, with candidates. */
export async function findFile(view: GraphView, name: string): Promise<FileRecord> {
  const path = inGraph(view.summary.root, name);
  const asGiven = await view.filesEndingWith(path);
  const matches = asGiven.length > 0 ? asGiven : await view.filesEndingWith(normalPath(path));
  const found = matches.find((file) => file.path === normalPath(path) || file.path === path);
  const only = found ?? (matches.length === 1 ? matches[0] : undefined);
  if (only !== undefined) return only;
  if (matches.length > 0) {
    const nearestFirst = matches.toSorted((left, right) => left.path.length - right.path.length);
    throw new UserError({
      code: "ambiguous-file",
      message: `${matches.length} files end in "${name}"`,
      candidates: nearestFirst.slice(0, MAX_CANDIDATES).map((file) => file.path),
      remedy: "give more of the path",
    });
  }
  const { similarFiles } = await import("./search.ts");
  throw new UserError({
    code: "unknown-file",
    message: `no file in the graph ends in "${name}"`,
    candidates: (await similarFiles(view, path)).slice(0, MAX_GUESSES).map((file) => file.path),
    remedy: "check the spelling; the graph holds only the files that some unit compiles or includes",
  });
}

/** The same for a name as a user gives it: from the working folder if there is one, or copied from a directive. */
export async function fileNamed({ view, checkout }: QueryContext, given: string): Promise<FileRecord> {
  const name = given.replace(/^<(.+)>$|^"(.+)"$/s, "$1$2");
  const local = checkout.fromWorkingFolder(name);
  return (local && (await fileAt(view, local.path))) ?? findFile(view, name);
}
