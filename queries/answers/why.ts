import { countUnits } from "../../graph/unit-set.ts";
import type { GraphView } from "../../store/store.ts";
import { findFile } from "../names/file.ts";
import { why } from "../questions/why.ts";
import { type ChainAnswer, describeChains, describeIncludes, type IncludeAnswer } from "./records.ts";

export interface WhyAnswer {
  readonly from: string;
  readonly to: string;
  /** How many units have a way. */
  readonly units: number;
  readonly chains: readonly ChainAnswer[];
  /** Every include that lies on a way. */
  readonly routes: readonly IncludeAnswer[];
}

export interface WhyOptions {
  /** The most chains: 10 by default, and with 0 all, up to 100,000. */
  readonly limit?: number;
  /** A unit's id. */
  readonly unit?: number;
}

/** The number of shortest chains can grow exponentially with their length. */
const MOST_CHAINS = 100_000;

export async function whyAnswer(
  view: GraphView,
  from: string,
  to: string,
  { limit = 10, unit }: WhyOptions = {},
): Promise<WhyAnswer> {
  const found = await why(view, await findFile(view, from), await findFile(view, to), unit);
  return {
    from: found.from.path,
    to: found.to.path,
    units: countUnits(found.units),
    chains: await describeChains(view, found.chains(limit || MOST_CHAINS)),
    routes: await describeIncludes(view, found.routes()),
  };
}
