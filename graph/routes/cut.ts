import type { IncludeRecord } from "../../schema/snapshot.ts";
import type { UnitSet } from "../../schema/unit-set.ts";
import { hasUnit, unitIds } from "../unit-set.ts";
import { maximumFlow } from "./flow.ts";
import { waysAmong } from "./ways.ts";

interface Cut {
  /** The ids of the edges, in rising order. */
  readonly includes: readonly number[];
  /** False if the search gave up before proving it minimal. */
  readonly smallest: boolean;
}

/** A dummy id for the end of a file's own cycles. */
const OTHER_END = 2 ** 31 - 1;

interface CutOptions {
  readonly cuttable?: (edge: IncludeRecord) => boolean;
  /** How many edge visits the search may spend once it has found a cut. */
  readonly effort?: number;
}

/**
 * The fewest edges to remove so that `from` reaches `to` in no unit. Edges out of `from` are always cuttable. If the
 * two are equal, it breaks that file's cycles.
 *
 * For one unit this is a minimum cut. For several it is NP-hard, since a path that mixes units need not be cut, so this
 * uses branch and bound. The minimum cut of all units together is an upper bound, the number of edge-disjoint real
 * paths is a lower bound, and usually they meet at once.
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
    const paths = waysAmong(remaining, from, to, units);
    const routes = paths.routes();
    const whole = maximumFlow(routes, from, to, mayCut);
    if (whole !== undefined && cut.length + whole.cut.length < (best?.length ?? Infinity)) {
      best = [...cut, ...whole.cut.map((edge) => edge.id)];
    }
    const [chain] = paths.chains();
    const least = cut.length + countDisjointPaths(routes, from, to, paths.units, mayCut);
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

/** Counts paths that some unit executed and that share no cuttable edge. */
function countDisjointPaths(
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
