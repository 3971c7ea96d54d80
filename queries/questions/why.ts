import { type Chain, firstOf } from "../../graph/routes/chains.ts";
import { waysAmong } from "../../graph/routes/ways.ts";
import { countUnits, intersect, isEmpty, narrowedTo } from "../../graph/unit-set.ts";
import type { FileRecord, IncludeRecord } from "../../schema/snapshot.ts";
import type { UnitSet } from "../../schema/unit-set.ts";
import * as takes from "../arguments.ts";
import { type ChainAnswer, describeChains, describeIncludes, type IncludeAnswer } from "../describe.ts";
import { question } from "../question.ts";
import { edgesBelow } from "../related.ts";

export interface Why {
  readonly from: FileRecord;
  readonly to: FileRecord;
  /** The units with an include path. */
  readonly units: UnitSet;
  /** Each unit's shortest chains, shortest first. */
  readonly chains: (limit: number) => Chain[];
  /** Every include that lies on a path in some unit. */
  readonly routes: () => IncludeRecord[];
}

export interface WhyAnswer {
  readonly from: string;
  readonly to: string;
  /** How many units have an include path. */
  readonly units: number;
  readonly chains: readonly ChainAnswer[];
  /** Every include that lies on a path. */
  readonly routes: readonly IncludeAnswer[];
}

/** The number of shortest chains can grow exponentially with their length. */
const MAX_CHAINS = 100_000;

export const why = question({
  description:
    "Shows the shortest chains of includes from one file to another, each with a translation unit that executed it.",
  arguments: { from: takes.file, to: takes.file, unit: takes.unit, limit: takes.limit(10) },
  positional: ["from", "to"],
  async select({ view }, { from, to, unit }): Promise<Why> {
    const units = narrowedTo(intersect(from.units, to.units), unit);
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
  },
  describe: async (found, { view }, { limit }): Promise<WhyAnswer> => ({
    from: found.from.path,
    to: found.to.path,
    units: countUnits(found.units),
    chains: await describeChains(view, found.chains(limit === Infinity ? MAX_CHAINS : limit)),
    routes: await describeIncludes(view, found.routes()),
  }),
});
