import { compareText, getOrCreate } from "../../base/collections.ts";
import { isAbsolutePath } from "../../base/paths.ts";
import { fileMatcher } from "../../graph/filter.ts";
import { NO_UNITS } from "../../graph/unit-set.ts";
import type { HeaderCheck } from "../../schema/check.ts";
import { UserError } from "../../schema/diagnostic.ts";
import { type FileFilter, isInFolder } from "../../schema/selection.ts";
import type { FileRecord } from "../../schema/snapshot.ts";
import type { GraphView } from "../../store/store.ts";
import { HEADER_SUFFIX } from "../../toolchain/commands/suffixes.ts";
import { pathsOf } from "../describe.ts";
import type { QueryContext } from "../question.ts";
import { fileNamed } from "./file.ts";

const indexes = new WeakMap<readonly HeaderCheck[], ReadonlyMap<string, HeaderCheck>>();

/** The stored checks by path, in path order. */
export async function checksByPath(view: GraphView): Promise<ReadonlyMap<string, HeaderCheck>> {
  const checks = await view.checks();
  return getOrCreate(indexes, checks, () => new Map(checks.map((check) => [check.path, check])));
}

/** How a filter sees a header of the project that no unit reaches. */
function unreachedHeader(path: string, verdict: FileRecord["verdict"] = null): FileRecord {
  const flags = { source: false, header: true, system: false, missing: false };
  return { id: -1, path, ...flags, bytes: 0, lines: 0, verdict, units: NO_UNITS };
}

interface HeaderChoice {
  /** Headers, or folders of project headers. Without them, all under the root. */
  readonly paths?: readonly string[];
  readonly filter?: FileFilter;
  readonly unit?: number;
  /** Only those that some unit reaches. */
  readonly reached?: boolean;
}

/**
 * The sorted paths of the chosen headers, whether or not a unit reaches them. System and missing headers are left out
 * unless they are named or the filter asks for them.
 */
export async function chooseHeaders(
  context: QueryContext,
  { paths, filter = {}, unit, reached }: HeaderChoice,
): Promise<string[]> {
  const { view, checkout } = context;
  const checks = await checksByPath(view);
  // A header that some unit did not find may be on disk under that very name.
  const inGraph = await view.selectFiles({ missing: filter.missing ?? false });
  const known = new Map(inGraph.map((file) => [file.path, file]));
  const recordOf = (path: string): FileRecord =>
    known.get(path) ?? unreachedHeader(path, checks.get(path)?.verdict);
  const matches = fileMatcher({ ...filter, unit });

  const unreachedIn = async (folder: string): Promise<string[]> => {
    if (checkout.statusOf("") === undefined) return [...checks.keys()].filter((path) => !known.has(path));
    return (
      (await checkout.filesUnder(folder))
        .filter((path) => HEADER_SUFFIX.test(path) && !known.has(path) && matches(recordOf(path)))
        // A link to a header is that header under another name, and a pipe would block a compiler.
        .filter((path) => checkout.realPath(path) === path && checkout.statusOf(path)?.isFile())
    );
  };
  const headersIn = async (folder: string): Promise<FileRecord[]> => {
    const [system, missing] = [filter.system ?? false, filter.missing ?? false];
    const isAboveRoot = isInFolder(`${view.summary.root}/`, folder);
    const isHeld = (path: string): boolean =>
      folder === ""
        ? system || !isAbsolutePath(path)
        : isInFolder(path, folder) || (isAboveRoot && !isAbsolutePath(path));
    const held = [...known.values()]
      .filter(fileMatcher({ header: true, system, missing }))
      .filter(({ path }) => isHeld(path));
    return [...held, ...(reached || unit !== undefined ? [] : await unreachedIn(folder)).map(recordOf)];
  };
  const named = async (name: string): Promise<FileRecord[]> => {
    const found = checkout.fromWorkingFolder(name) ?? checkout.fromRoot(name);
    if (found?.isFolder) return headersIn(found.path);
    if (found !== undefined && checkout.statusOf(found.path)?.isFile()) return [recordOf(found.path)];
    return [known.has(name) || checks.has(name) ? recordOf(name) : await fileNamed(context, name)];
  };

  const found = paths === undefined ? await headersIn("") : (await Promise.all(paths.map(named))).flat();
  const chosen = found.filter((file) => matches(file) && (!reached || known.has(file.path)));
  return [...new Set(pathsOf(chosen))].sort(compareText);
}

/** The stored checks of the chosen headers, in path order. It lists no folder unless one is named. */
export async function chooseChecks(context: QueryContext, choice: HeaderChoice): Promise<HeaderCheck[]> {
  const { paths, filter, unit, reached } = choice;
  const checks = [...(await checksByPath(context.view)).values()];
  if (paths !== undefined) {
    const chosen = new Set(await chooseHeaders(context, choice));
    return checks.filter(({ path }) => chosen.has(path));
  }
  if (filter === undefined && unit === undefined && !reached) return checks;
  const known = new Map((await context.view.selectFiles({})).map((file) => [file.path, file]));
  const matches = fileMatcher({ ...filter, header: true, system: filter?.system ?? false, unit });
  return checks.filter(
    ({ path, verdict }) =>
      (!reached || known.has(path)) && matches(known.get(path) ?? unreachedHeader(path, verdict)),
  );
}

/** For a command that would otherwise do nothing and report success. A filter of verdicts may well match none. */
export function requireHeaders(count: number, { filter }: HeaderChoice, root: string): void {
  if (count > 0 || filter?.verdict != null) return;
  throw new UserError({
    code: "no-headers",
    message: "no header was chosen",
    remedy: `check the names and the globs; paths are relative to ${root}`,
  });
}
