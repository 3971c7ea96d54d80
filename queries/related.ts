import { byId } from "../base/collections.ts";
import { type Adjacency, farEnd } from "../graph/adjacency.ts";
import { hasUnit } from "../graph/unit-set.ts";
import type { Direction, ReachOptions } from "../schema/selection.ts";
import type { FileRecord, IncludeRecord } from "../schema/snapshot.ts";
import type { GraphView } from "../store/store.ts";
import { requireWithin } from "./arguments.ts";
import { requireUnitId } from "./names/unit.ts";

export interface RelatedOptions extends ReachOptions {
  /** Follow includes to any depth. A `depth` does the same, up to that depth. */
  readonly transitive?: boolean | null;
}

/** For each file, the ids of the files that it includes or is included by, in path order. */
export async function relatedFiles(
  view: GraphView,
  files: readonly number[],
  direction: Direction,
  { transitive, depth, unit }: RelatedOptions,
): Promise<readonly (readonly number[])[]> {
  requireWithin("depth", depth, 1);
  if (unit != null) requireUnitId(view, unit);
  if (depth == null ? transitive : depth > 1) return view.reach(files, direction, { depth, unit });
  return (await directIncludes(view, files, direction, unit)).map((edges) =>
    [...new Set(edges.map((edge) => farEnd(edge, direction)))].sort((left, right) => left - right),
  );
}

/** For each file, the edges that leave it in a direction: all, or those that one unit executed. */
export async function directIncludes(
  view: GraphView,
  files: readonly number[],
  direction: Direction,
  unit?: number | null,
): Promise<readonly (readonly IncludeRecord[])[]> {
  const lists = await view.includesAt(files, direction);
  if (unit == null) return lists;
  requireUnitId(view, unit);
  return lists.map((edges) => edges.filter((edge) => hasUnit(edge.units, unit)));
}

/** The part of a graph that one file reaches, for the algorithms of graph/ to work on. */
export interface Neighbourhood {
  readonly edgesAt: Adjacency;
  readonly fileOf: (id: number) => FileRecord;
}

export async function neighbourhood(
  view: GraphView,
  start: number,
  direction: Direction,
  options: ReachOptions = {},
): Promise<Neighbourhood> {
  const ids = [start, ...byId(await view.reach([start], direction, options), 0)];
  const [files, edges] = await Promise.all([view.files(ids), view.includesAt(ids, direction)]);
  const positions = new Map(ids.map((id, position) => [id, position]));
  return {
    edgesAt: (id) => edges[positions.get(id) ?? -1] ?? [],
    fileOf: (id) => byId(files, positions.get(id) ?? -1),
  };
}

/** The directives in a file and in all that it reaches, in id order. */
export async function edgesBelow(
  view: GraphView,
  file: FileRecord,
  unit?: number | null,
): Promise<IncludeRecord[]> {
  const below = byId(await view.reach([file.id], "includes", { unit }), 0);
  const ids = [...new Set([file.id, ...below])].sort((left, right) => left - right);
  return (await view.includesAt(ids, "includes")).flat();
}
