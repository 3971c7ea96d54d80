// server/answers/ turns the answers of server/questions/ into plain data, for `--json` and the library.
import { byId } from "../../base/collections.ts";
import type { Chain } from "../../graph/routes/chains.ts";
import { countUnits, unitIds } from "../../graph/unit-set.ts";
import type { IncludeKind, IncludeRecord } from "../../schema/snapshot.ts";
import type { GraphView } from "../../store/store.ts";
import { describeUnits, type UnitDescription } from "../names/unit.ts";

export interface IncludeAnswer {
  readonly from: string;
  readonly to: string;
  readonly line: number | null;
  readonly spelling: string;
  readonly kind: IncludeKind;
  /** How many units executed it. */
  readonly units: number;
}

export interface ChainAnswer {
  readonly steps: readonly IncludeAnswer[];
  /** One that executed every step. */
  readonly unit: UnitDescription;
  /** How many did. */
  readonly units: number;
}

export interface Limited {
  /** The most items. Without it, or with 0, there is no limit. */
  readonly limit?: number;
}

export function limited<Item>(items: readonly Item[], { limit }: Limited): readonly Item[] {
  return limit ? items.slice(0, limit) : items;
}

export async function describeIncludes(
  view: GraphView,
  edges: readonly IncludeRecord[],
): Promise<IncludeAnswer[]> {
  const files = await view.files([...new Set(edges.flatMap(({ from, to }) => [from, to]))]);
  const paths = new Map(files.map(({ id, path }) => [id, path]));
  return edges.map(({ from, to, line, spelling, kind, units }) => ({
    from: paths.get(from) ?? "",
    to: paths.get(to) ?? "",
    line,
    spelling,
    kind,
    units: countUnits(units),
  }));
}

export async function describeChains(view: GraphView, chains: readonly Chain[]): Promise<ChainAnswer[]> {
  const units = await describeUnits(
    view,
    await view.units(chains.map((chain) => byId(unitIds(chain.units), 0))),
  );
  const steps = await describeIncludes(
    view,
    chains.flatMap((chain) => chain.steps),
  );
  let end = 0;
  return chains.map((chain, index) => {
    end += chain.steps.length;
    return {
      steps: steps.slice(end - chain.steps.length, end),
      unit: byId(units, index),
      units: countUnits(chain.units),
    };
  });
}
