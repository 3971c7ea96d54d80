import type { IncludeRecord } from "../../schema/snapshot.ts";
import type { UnitSet } from "../../schema/unit-set.ts";
import { adjacencyAmong, levelsFrom, spread, unitsAt } from "../spread.ts";
import { intersect, isEmpty, unite } from "../unit-set.ts";
import { type Chain, shortestChains } from "./chains.ts";

/** The ways from one file to another. A way does not come back to its start, nor go on from its goal. */
export interface Ways {
  /** The units that have one. */
  readonly units: UnitSet;
  readonly chains: () => Iterable<Chain>;
  /** The edges that lie on one, in id order, each with just the units in which it does. */
  readonly routes: () => IncludeRecord[];
}

/** The ways that `units` have along some edges. From a file to itself, they are its cycles. */
export function waysAmong(edges: readonly IncludeRecord[], from: number, to: number, units: UnitSet): Ways {
  const usable = from === to ? edges : edges.filter((edge) => edge.to !== from && edge.from !== to);
  const [down, up] = [adjacencyAmong(usable, "includes"), adjacencyAmong(usable, "includedBy")];
  const distances = levelsFrom(up, new Map([[to, units]]), "includedBy");
  const having = unite(distances.slice(1).map((level) => unitsAt(level, from)));
  return {
    units: having,
    chains: () => shortestChains(down, distances, from, having),
    routes: () => {
      const leadingOn = spread(up, new Map([[to, having]]), "includedBy");
      const near = usable.filter((edge) => leadingOn.has(edge.to));
      const arrived = spread(adjacencyAmong(near, "includes"), new Map([[from, having]]), "includes");
      return near
        .map((edge) => ({
          ...edge,
          units: intersect(intersect(unitsAt(arrived, edge.from), edge.units), unitsAt(leadingOn, edge.to)),
        }))
        .filter((edge) => !isEmpty(edge.units))
        .sort((left, right) => left.id - right.id);
    },
  };
}
