import { byId } from "../../base/collections.ts";
import { type Chain, firstOf } from "../../graph/routes/chains.ts";
import { waysAmong } from "../../graph/routes/ways.ts";
import { intersect, isEmpty, unitSetOf } from "../../graph/unit-set.ts";
import type { FileRecord, IncludeRecord } from "../../schema/snapshot.ts";
import type { UnitSet } from "../../schema/unit-set.ts";
import type { GraphView } from "../../store/store.ts";
import { requireUnitId } from "../names/unit.ts";

export interface Why {
  readonly from: FileRecord;
  readonly to: FileRecord;
  /** The units that have a way. */
  readonly units: UnitSet;
  /** The chains than which some unit has no shorter one, shortest first. */
  readonly chains: (limit: number) => Chain[];
  /** Every include that lies on a way in some unit. */
  readonly routes: () => IncludeRecord[];
}

export async function why(
  view: GraphView,
  from: FileRecord,
  to: FileRecord,
  unit?: number | null,
): Promise<Why> {
  const inBoth = intersect(from.units, to.units);
  const units = unit == null ? inBoth : intersect(inBoth, unitSetOf([requireUnitId(view, unit)]));
  const edges = isEmpty(units) ? [] : await edgesBelow(view, from, unit);
  const ways = waysAmong(edges, from.id, to.id, units);
  return {
    from,
    to,
    units: ways.units,
    chains: (limit) => firstOf(ways.chains(), limit),
    routes: () => {
      const ids = new Set(ways.routes().map((edge) => edge.id));
      return edges.filter((edge) => ids.has(edge.id));
    },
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
