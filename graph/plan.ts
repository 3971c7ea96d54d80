import { byId, compareText } from "../base/collections.ts";
import type { HeaderCheck } from "../schema/check.ts";
import type { Snapshot } from "../schema/snapshot.ts";
import { adjacencyOf } from "./adjacency.ts";
import { components } from "./components.ts";
import { reach } from "./spread.ts";
import { countUnits } from "./unit-set.ts";

export interface PlannedHeader {
  readonly path: string;
  /** Null if it has not been checked. */
  readonly check: HeaderCheck | null;
  /** How many files include it, directly or through others. */
  readonly dependents: number;
  readonly units: number;
}

/** One header, or a cycle of headers that must be handled together. */
export interface PlanStep {
  /** From 1. */
  readonly step: number;
  readonly cycle: boolean;
  readonly headers: readonly PlannedHeader[];
}

/**
 * Sorts headers topologically: each comes after all that it includes, or will include with its fix. Paths through
 * unchosen files count too.
 */
export function refactoringPlan(snapshot: Snapshot, paths: readonly string[]): PlanStep[] {
  const checks = new Map(snapshot.checks.map((check) => [check.path, check]));
  // A header that no unit reaches has no id, and gets one after those of the graph.
  const names = [...new Set([...snapshot.files.map(({ path }) => path), ...paths])];
  const ids = new Map(names.map((path, id) => [path, id]));
  const includes = adjacencyOf(snapshot, "includes");
  const includers = adjacencyOf(snapshot, "includedBy");
  const below = (id: number): number[] => {
    const fix = checks.get(byId(names, id))?.fix;
    const added = [...(fix?.includes.map(({ path }) => path) ?? []), ...(fix?.after ?? [])];
    const executed = id < snapshot.files.length ? includes(id).map(({ to }) => to) : [];
    return [...executed, ...added.flatMap((path) => ids.get(path) ?? [])];
  };
  const planned = (id: number): PlannedHeader => {
    const path = byId(names, id);
    const file = snapshot.files[id];
    const above = file === undefined ? [] : reach(includers, id, "includedBy");
    return {
      path,
      check: checks.get(path) ?? null,
      dependents: above.filter((other) => other !== id).length,
      units: file === undefined ? 0 : countUnits(file.units),
    };
  };

  const chosen = new Set(paths.toSorted(compareText).flatMap((path) => ids.get(path) ?? []));
  return components(new Set([...chosen, ...names.keys()]), below)
    .filter((members) => members.some((id) => chosen.has(id)))
    .map((members, index) => ({
      step: index + 1,
      cycle: members.length > 1,
      headers: members
        .filter((id) => chosen.has(id))
        .map(planned)
        .sort((left, right) => compareText(left.path, right.path)),
    }));
}
