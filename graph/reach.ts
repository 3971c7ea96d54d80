import type { Direction, ReachOptions } from "../schema/selection.ts";
import type { Adjacency } from "./adjacency.ts";
import { filesReached } from "./spread.ts";
import { unite, unitSetOf } from "./unit-set.ts";

/**
 * The ids, in rising order, of the files to which one unit executed every edge of some path from `start`. The
 * start is among them only if it lies on such a cycle.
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
