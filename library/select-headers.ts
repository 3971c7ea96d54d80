import { realpathSync } from "node:fs";
import { join, resolve } from "node:path";
import { compareText } from "../base/collections.ts";
import { filesUnder } from "../base/host/folders.ts";
import { isInside, projectPath, realPathSoFar, statusOf } from "../base/host/paths.ts";
import { fileNamed } from "../cli/options/names.ts";
import { fileMatcher } from "../graph/filter.ts";
import { checksByPath, unreachedHeader } from "../queries/questions/checks.ts";
import { UserError } from "../schema/diagnostic.ts";
import type { FileFilter } from "../schema/selection.ts";
import type { FileRecord } from "../schema/snapshot.ts";
import type { GraphView } from "../store/store.ts";
import { HEADER_SUFFIX } from "../toolchain/commands/suffixes.ts";

export interface HeaderSelection {
  /** Headers, and folders that stand for the project's headers in them. Without any, all under the root. */
  readonly headers?: readonly string[];
  readonly filter?: Pick<FileFilter, "include" | "exclude" | "system" | "verdict">;
  /** Only headers that some unit reaches. */
  readonly reached?: boolean;
}

/** The sorted paths of the headers that the user chose, reached or not. */
export async function selectHeaders(
  view: GraphView,
  { headers: names = [], filter = {}, reached: onlyReached }: HeaderSelection,
): Promise<string[]> {
  const { root } = view.summary;
  const checks = await checksByPath(view);
  const known = new Map((await view.selectFiles({ missing: false })).map((file) => [file.path, file]));
  const recordOf = (path: string): FileRecord =>
    known.get(path) ?? unreachedHeader(path, checks.get(path)?.verdict);

  const headersIn = async (folder: string): Promise<FileRecord[]> => {
    const system = filter.system ?? false;
    const isInFolder = (path: string): boolean =>
      isInside(folder, resolve(root, path)) || (system && folder === root);
    const reached = [...known.values()].filter(
      (file) => file.header && file.system === system && isInFolder(file.path),
    );
    const listed = onlyReached
      ? []
      : (await filesUnder(folder)).map((name) => projectPath(root, join(folder, name)));
    const others = listed.filter((path) => HEADER_SUFFIX.test(path) && !known.has(path)).map(recordOf);
    // A link to a header is that header under another name, and a pipe would block a compiler.
    const isPlainFile = ({ path }: FileRecord): boolean =>
      realPathSoFar(resolve(root, path)) === resolve(root, path) &&
      statusOf(resolve(root, path))?.isFile() === true;
    return [...reached, ...others.filter(matches).filter(isPlainFile)];
  };
  const named = async (name: string): Promise<FileRecord[]> => {
    for (const path of [resolve(name), resolve(root, name)]) {
      const status = statusOf(path);
      if (status?.isDirectory()) return headersIn(realpathSync.native(path));
      if (status?.isFile()) return [recordOf(projectPath(root, realpathSync.native(path)))];
    }
    return [await fileNamed(view, name)];
  };

  const matches = fileMatcher(filter);
  const found = names.length === 0 ? await headersIn(root) : (await Promise.all(names.map(named))).flat();
  const chosen = found.filter((file) => matches(file) && (!onlyReached || known.has(file.path)));
  if (chosen.length === 0 && filter.verdict === undefined) {
    throw new UserError({
      code: "no-headers",
      message: "no header was chosen",
      remedy: `check the names and the globs; paths are relative to ${root}`,
    });
  }
  return [...new Set(chosen.map(({ path }) => path))].sort(compareText);
}
