import type { IncludeRecord } from "../../schema/snapshot.ts";
import type { UnitSet } from "../../schema/unit-set.ts";
import type { Adjacency } from "../adjacency.ts";
import { type Arrivals, unitsAt } from "../spread.ts";
import { intersect, isEmpty } from "../unit-set.ts";

/** A path, with the units (at least one) that executed all of it. */
export interface Chain {
  readonly steps: readonly IncludeRecord[];
  readonly units: UnitSet;
}

/**
 * The paths from `start` to a goal that are shortest in at least one of `units`, shortest first. `distances` are the
 * levels of a backward search from the goal. Each step descends one level, so there are no dead ends.
 */
export function* shortestChains(
  edgesAt: Adjacency,
  distances: readonly Arrivals[],
  start: number,
  units: UnitSet,
  fewestSteps = 1,
): Generator<Chain> {
  for (let length = fewestSteps; length < distances.length; length++) {
    const thisFar = intersect(units, unitsAt(distances[length], start));
    if (isEmpty(thisFar)) continue;
    const open = [{ file: start, steps: [] as IncludeRecord[], units: thisFar }];
    for (let path = open.pop(); path !== undefined; path = open.pop()) {
      const { steps } = path;
      if (steps.length === length) {
        yield { steps, units: steps.reduce((all, step) => intersect(all, step.units), units) };
        continue;
      }
      for (const edge of edgesAt(path.file).toReversed()) {
        const nearer = unitsAt(distances[length - steps.length - 1], edge.to);
        const passing = intersect(intersect(nearer, edge.units), path.units);
        if (!isEmpty(passing)) open.push({ file: edge.to, steps: [...steps, edge], units: passing });
      }
    }
  }
}

export function firstOf<Item>(items: Iterable<Item>, count: number): Item[] {
  const taken: Item[] = [];
  if (count <= 0) return taken;
  for (const item of items) if (taken.push(item) >= count) break;
  return taken;
}
