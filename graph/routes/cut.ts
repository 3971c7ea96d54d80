import type { IncludeRecord } from "../../schema/snapshot.ts";
import type { UnitSet } from "../../schema/unit-set.ts";
import { hasUnit, unitIds } from "../unit-set.ts";
import { maximumFlow } from "./flow.ts";
import { waysAmong } from "./ways.ts";

export interface Cut {
  /** The ids of the edges, in rising order. */
  readonly includes: readonly number[];
  /** False if the search gave up before it had shown that no smaller set will do. */
  readonly smallest: boolean;
}

/** Stands for a file as the end of its own cycles. No file has this id. */
const OTHER_END = 2 ** 31 - 1;

export interface CutOptions {
  readonly cuttable?: (edge: IncludeRecord) => boolean;
  /** How many edges the search may look at, over all its steps, once it has some cut. */
  readonly effort?: number;
}

/**
 * A smallest set of edges without which no unit has a way from one file to another. The directives of the
 * first file can always be cut. From a file to itself, the ways are its cycles.
 *
 * In one unit this is a minimum cut. For several it is NP-hard, since a path stitched from two units need not be
 * cut; so this is a branch and bound. A minimum cut of all ways together is an upper bound, real paths that share no
 * edge are a lower one, and as a rule the two meet at once.
 */
export function smallestCut(
  edges: readonly IncludeRecord[],
  from: number,
  to: number,
  units: UnitSet,
  { cuttable = () => true, effort = 300_000 }: CutOptions = {},
): Cut {
  if (from === to) {
    const opened = edges.map((edge) => (edge.to === from ? { ...edge, to: OTHER_END } : edge));
    return smallestCut(opened, from, OTHER_END, units, { cuttable, effort });
  }
  let best: number[] | undefined;
  let effortLeft = effort;
  let smallest = true;
  const search = (
    remaining: readonly IncludeRecord[],
    cut: readonly number[],
    kept: ReadonlySet<number>,
  ): void => {
    const mayCut = (edge: IncludeRecord): boolean =>
      (edge.from === from || cuttable(edge)) && !kept.has(edge.id);
    const ways = waysAmong(remaining, from, to, units);
    const routes = ways.routes();
    const whole = maximumFlow(routes, from, to, mayCut);
    if (whole !== undefined && cut.length + whole.cut.length < (best?.length ?? Infinity)) {
      best = [...cut, ...whole.cut.map((edge) => edge.id)];
    }
    const [chain] = ways.chains();
    const least = cut.length + disjointWays(routes, from, to, ways.units, mayCut);
    const choices = chain?.steps.filter(mayCut).reverse() ?? [];
    effortLeft -= remaining.length * (1 + (whole?.cut.length ?? 0));
    for (const [index, { id }] of choices.entries()) {
      if (least >= (best?.length ?? Infinity)) return;
      if (effortLeft < 0 && best !== undefined) {
        smallest = false;
        return;
      }
      const alsoKept = new Set([...kept, ...choices.slice(0, index).map((edge) => edge.id)]);
      search(
        routes.filter((edge) => edge.id !== id),
        [...cut, id],
        alsoKept,
      );
    }
  };
  search(edges, [], new Set());
  return { includes: (best ?? []).sort((left, right) => left - right), smallest };
}

/** Counts ways, each real in some unit, of which no two share a cuttable edge. */
function disjointWays(
  routes: readonly IncludeRecord[],
  from: number,
  to: number,
  units: UnitSet,
  cuttable: (edge: IncludeRecord) => boolean,
): number {
  let count = 0;
  let free = routes;
  for (let left = units; ; ) {
    const [unit] = unitIds(left);
    if (unit === undefined) return count;
    const flow = maximumFlow(
      free.filter((edge) => hasUnit(edge.units, unit)),
      from,
      to,
      cuttable,
    );
    if (flow === undefined) return Infinity;
    count += flow.cut.length;
    free = free.filter((edge) => !flow.used.has(edge.id));
    left = waysAmong(free, from, to, left).units;
  }
}
