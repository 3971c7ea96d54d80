import type { IncludeRecord } from "../../schema/snapshot.ts";
import type { UnitSet } from "../../schema/unit-set.ts";
import { adjacencyAmong, levelsFrom, spread, unitsAt } from "../spread.ts";
import { intersect, isEmpty, unite } from "../unit-set.ts";
import { type Chain, shortestChains } from "./chains.ts";

/** The paths between two files. None returns to its start or continues past its goal. */
interface Paths {
  /** The units that have a path. */
  readonly units: UnitSet;
  readonly chains: () => Iterable<Chain>;
  /** The edges on some path, in id order, each narrowed to the units of those paths. */
  readonly routes: () => IncludeRecord[];
}

/** If `from` is `to`, the paths are its cycles. */
export function waysAmong(edges: readonly IncludeRecord[], from: number, to: number, units: UnitSet): Paths {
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
