import { byId, compareText, getOrCreate } from "../../base/collections.ts";
import { fileMatcher } from "../../graph/filter.ts";
import { countUnits, isReadBy } from "../../graph/unit-set.ts";
import { VERDICTS, type Verdict } from "../../schema/check.ts";
import type { FileRecord, IncludeRecord, Snapshot } from "../../schema/snapshot.ts";
import type { GraphView } from "../../store/store.ts";
import type { Scope } from "./neighbours.ts";

export interface FolderNode {
  readonly path: string;
  readonly files: number;
  readonly inputBytes: number;
  readonly missingIncludes: number;
  readonly verdicts: readonly Verdict[];
  /** `to` is a position in the list. */
  readonly links: readonly { readonly to: number; readonly includes: number }[];
}

/** Ends in `/`. A missing header has none. */
function folderOf({ path, missing }: FileRecord): string | null {
  return missing ? null : path.slice(0, path.lastIndexOf("/") + 1) || "./";
}

/** The files in scope, and the edges that the unit, if there is one, executed. */
async function scoped(
  view: GraphView,
  { filter, unit }: Scope,
): Promise<Pick<Snapshot, "files" | "includes">> {
  const snapshot = await view.snapshot();
  return {
    files: snapshot.files.filter(fileMatcher({ ...filter, unit })),
    includes: snapshot.includes.filter((include) => isReadBy(include, unit)),
  };
}

/** Each folder that directly holds files, in path order, with the includes that lead to other folders. */
export async function folderGraph(view: GraphView, scope: Scope): Promise<FolderNode[]> {
  const { files, includes } = await scoped(view, scope);
  const members = new Map<string, FileRecord[]>();
  for (const file of files) {
    const folder = folderOf(file);
    if (folder !== null) getOrCreate(members, folder, () => []).push(file);
  }
  const folders = [...members].sort(([left], [right]) => compareText(left, right));
  const positions = new Map(folders.flatMap(([, held], position) => held.map(({ id }) => [id, position])));
  const all = (await view.snapshot()).files;
  const counts = folders.map(() => new Map<number, number>());
  const missing = folders.map(() => 0);
  for (const include of includes) {
    const from = positions.get(include.from);
    const to = positions.get(include.to);
    if (from === undefined) continue;
    if (byId(all, include.to).missing) missing[from] = byId(missing, from) + 1;
    if (to !== undefined && to !== from) byId(counts, from).set(to, (byId(counts, from).get(to) ?? 0) + 1);
  }
  const readers = (file: FileRecord): number => (scope.unit == null ? countUnits(file.units) : 1);
  return folders.map(([path, held], position) => ({
    path,
    files: held.length,
    inputBytes: held.reduce((sum, file) => sum + file.bytes * readers(file), 0),
    missingIncludes: byId(missing, position),
    verdicts: VERDICTS.filter((verdict) => held.some((file) => file.verdict === verdict)),
    links: [...byId(counts, position)]
      .map(([to, count]) => ({ to, includes: count }))
      .sort((left, right) => left.to - right.to),
  }));
}

/** The edges between two lists of files and folders, those that most units executed first. */
export async function includesBetween(
  view: GraphView,
  from: readonly string[],
  to: readonly string[],
  scope: Scope,
): Promise<IncludeRecord[]> {
  const { files, includes } = await scoped(view, scope);
  const idsOf = (paths: readonly string[]): Set<number> => {
    const wanted = new Set<string | null>(paths);
    const chosen = files.filter((file) => wanted.has(file.path) || wanted.has(folderOf(file)));
    return new Set(chosen.map(({ id }) => id));
  };
  const starts = idsOf(from);
  const ends = idsOf(to);
  return includes
    .filter((include) => starts.has(include.from) && ends.has(include.to))
    .map((include) => ({ include, units: countUnits(include.units) }))
    .sort((left, right) => right.units - left.units || left.include.id - right.include.id)
    .map(({ include }) => include);
}
