import { realpathSync, statSync } from "node:fs";
import { isAbsolute, resolve } from "node:path";
import { fileMatcher } from "../graph/filter.ts";
import { compareText } from "../graph/lookup.ts";
import { HEADER_SUFFIX } from "../ingest/headers/search/declaration-index.ts";
import { projectPath, realPathSoFar } from "../ingest/sources/paths.ts";
import { UserError } from "../schema/diagnostic.ts";
import type { FileRecord } from "../schema/snapshot.ts";
import { checksByPath, unreachedHeader } from "../server/questions/checks.ts";
import { filesUnder } from "../server/questions/tree-files.ts";
import type { GraphView } from "../store/store.ts";
import { filterOf } from "./options/filter.ts";
import type { HeaderFlags } from "./options/headers.ts";
import { fileNamed } from "./options/names.ts";

/**
 * The sorted paths of the headers that the user chose, reached or not. A folder stands for the project's headers in it,
 * and no name for those under the root.
 */
export async function selectHeaders(
  view: GraphView,
  names: readonly string[],
  flags: HeaderFlags,
): Promise<string[]> {
  const { root } = view.summary;
  const checks = await checksByPath(view);
  const known = new Map((await view.selectFiles({ missing: false })).map((file) => [file.path, file]));
  const recordOf = (path: string): FileRecord =>
    known.get(path) ?? unreachedHeader(path, checks.get(path)?.verdict);

  const headersIn = async (folder: string): Promise<FileRecord[]> => {
    const prefix = folder === root ? "" : `${projectPath(root, folder)}/`;
    const isInFolder = (path: string): boolean =>
      path.startsWith(prefix) && (prefix !== "" || !isAbsolute(path) || flags.system === true);
    const reached = [...known.values()].filter(
      ({ path, header, system }) => header && system === (flags.system ?? false) && isInFolder(path),
    );
    const listed = flags.reached ? [] : (await filesUnder(folder)).map((name) => prefix + name);
    const others = listed.filter((path) => HEADER_SUFFIX.test(path) && !known.has(path)).map(recordOf);
    // A link to a header is that header under another name.
    const isOwnName = ({ path }: FileRecord): boolean =>
      realPathSoFar(resolve(root, path)) === resolve(root, path);
    return [...reached, ...others.filter(matches).filter(isOwnName)];
  };
  const named = async (name: string): Promise<FileRecord[]> => {
    for (const path of [resolve(name), resolve(root, name)]) {
      const status = statSync(path, { throwIfNoEntry: false });
      if (status?.isDirectory()) return headersIn(realpathSync.native(path));
      if (status?.isFile()) return [recordOf(projectPath(root, realpathSync.native(path)))];
    }
    return [await fileNamed(view, name)];
  };

  const matches = fileMatcher({ ...filterOf(flags), verdict: flags.verdict });
  const found = names.length === 0 ? await headersIn(root) : (await Promise.all(names.map(named))).flat();
  const chosen = found.filter((file) => matches(file) && (!flags.reached || known.has(file.path)));
  if (chosen.length === 0 && flags.verdict === undefined) {
    throw new UserError({
      code: "no-headers",
      message: "no header was chosen",
      remedy: `check the names and the globs; paths are relative to ${root}`,
    });
  }
  return [...new Set(chosen.map(({ path }) => path))].sort(compareText);
}
