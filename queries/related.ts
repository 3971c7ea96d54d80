import { byId } from "../base/collections.ts";
import { farEnd } from "../graph/adjacency.ts";
import { hasUnit } from "../graph/unit-set.ts";
import type { Direction, ReachOptions } from "../schema/selection.ts";
import type { FileRecord, IncludeRecord } from "../schema/snapshot.ts";
import type { GraphView } from "../store/store.ts";
import { requireWithin } from "./arguments.ts";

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
  return unit == null ? lists : lists.map((edges) => edges.filter((edge) => hasUnit(edge.units, unit)));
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
