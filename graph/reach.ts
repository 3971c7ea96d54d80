import type { Direction, ReachOptions } from "../schema/selection.ts";
import type { Adjacency } from "./adjacency.ts";
import { filesReached } from "./spread.ts";
import { unite, unitSetOf } from "./unit-set.ts";

/**
 * The sorted ids of the files reachable from `start` by a path that a single unit executed in full. Contains `start`
 * only if it is on such a cycle.
 */
export function reach(
  edgesAt: Adjacency,
  start: number,
  direction: Direction,
  { depth, unit }: ReachOptions = {},
): number[] {
  const units = unit == null ? unite(edgesAt(start).map((edge) => edge.units)) : unitSetOf([unit]);
  return filesReached(edgesAt, new Map([[start, units]]), direction, depth ?? Infinity);
}
