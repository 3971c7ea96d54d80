// Plain data for the records that answers share.

import { byId } from "../base/collections.ts";
import type { Chain } from "../graph/routes/chains.ts";
import { countUnits, unitIds } from "../graph/unit-set.ts";
import type { FileRecord, IncludeKind, IncludeRecord } from "../schema/snapshot.ts";
import type { GraphView } from "../store/store.ts";
import { describeUnits, type UnitDescription } from "./names/unit.ts";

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

export async function describeIncludes(
  view: GraphView,
  edges: readonly IncludeRecord[],
): Promise<IncludeAnswer[]> {
  const pathOf = await pathsById(
    view,
    edges.flatMap(({ from, to }) => [from, to]),
  );
  return edges.map(({ from, to, line, spelling, kind, units }) => ({
    from: pathOf(from),
    to: pathOf(to),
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

export type FileAnswer = Omit<FileRecord, "id" | "units"> & {
  /** How many units compile it or reach it. */
  readonly units: number;
};

export function describeFile({ id, units, ...file }: FileRecord): FileAnswer {
  return { ...file, units: countUnits(units) };
}

export function pathsOf(files: readonly FileRecord[]): string[] {
  return files.map(({ path }) => path);
}

/** Loads some files in one call, and returns a look-up of their paths by id. */
export async function pathsById(view: GraphView, ids: readonly number[]): Promise<(id: number) => string> {
  const paths = new Map((await view.files([...new Set(ids)])).map(({ id, path }) => [id, path]));
  return (id) => paths.get(id) ?? "";
}
