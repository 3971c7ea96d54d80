import { getOrCreate } from "../../base/collections.ts";
import { fileMatcher } from "../../graph/filter.ts";
import { NO_UNITS } from "../../graph/unit-set.ts";
import type { HeaderCheck } from "../../schema/check.ts";
import type { FileFilter } from "../../schema/selection.ts";
import type { FileRecord } from "../../schema/snapshot.ts";
import type { GraphView } from "../../store/store.ts";
import { findFile } from "../names/file.ts";

const indexes = new WeakMap<readonly HeaderCheck[], ReadonlyMap<string, HeaderCheck>>();

/** The stored checks by path, in path order. */
export async function checksByPath(view: GraphView): Promise<ReadonlyMap<string, HeaderCheck>> {
  const checks = await view.checks();
  return getOrCreate(indexes, checks, () => new Map(checks.map((check) => [check.path, check])));
}

/** How a filter sees a header of the project that no unit reaches. */
export function unreachedHeader(path: string, verdict: FileRecord["verdict"] = null): FileRecord {
  const flags = { source: false, header: true, system: false, missing: false };
  return { id: -1, path, ...flags, bytes: 0, lines: 0, verdict, units: NO_UNITS };
}

export interface HeaderChoice {
  readonly filter?: FileFilter | null;
  /** Paths, or ends of paths. Without them, every header that meets the filter. */
  readonly paths?: readonly string[] | null;
  /** Only those that the unit with this id reads. */
  readonly unit?: number | null;
  /** Only those that some unit reaches. */
  readonly reached?: boolean | null;
}

/**
 * The chosen headers, among those of the graph and those that were checked though no unit reaches them. System and
 * missing headers are left out unless they are named or the filter asks for them.
 */
export async function chooseHeaders(
  view: GraphView,
  { filter, paths, unit, reached }: HeaderChoice,
): Promise<FileRecord[]> {
  const checks = await checksByPath(view);
  const known = new Map((await view.selectFiles({})).map((file) => [file.path, file]));
  for (const { path, verdict } of checks.values()) {
    if (!reached && !known.has(path)) known.set(path, unreachedHeader(path, verdict));
  }
  if (paths == null) {
    const defaults = { header: true, system: filter?.system ?? false, missing: filter?.missing ?? false };
    return [...known.values()].filter(fileMatcher({ ...filter, ...defaults, unit }));
  }
  const named = await Promise.all(paths.map((path) => known.get(path) ?? findFile(view, path)));
  return [...new Map(named.map((file) => [file.path, file])).values()].filter(
    fileMatcher({ ...filter, unit }),
  );
}

/** The checks of the chosen headers, in path order. */
export async function chooseChecks(view: GraphView, choice: HeaderChoice): Promise<HeaderCheck[]> {
  const checks = [...(await checksByPath(view)).values()];
  if (choice.filter == null && choice.paths == null && choice.unit == null && !choice.reached) return checks;
  const chosen = new Set((await chooseHeaders(view, choice)).map(({ path }) => path));
  return checks.filter(({ path }) => chosen.has(path));
}
