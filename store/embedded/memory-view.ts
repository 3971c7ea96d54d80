import { adjacencyOf } from "../../graph/adjacency.ts";
import { fileMatcher, hasPathSuffix } from "../../graph/filter.ts";
import { byId } from "../../graph/lookup.ts";
import { reach } from "../../graph/reach.ts";
import { summarize } from "../../graph/summary.ts";
import { unitIds } from "../../graph/unit-set.ts";
import type { Snapshot } from "../../schema/snapshot.ts";
import type { GraphView } from "../store.ts";

/** Answers from a snapshot in memory. */
export function memoryView(snapshot: Snapshot, generation: string): GraphView {
  const { files, units, includes } = snapshot;
  return {
    generation,
    summary: summarize(snapshot),
    files: async (ids) => ids.map((id) => byId(files, id)),
    filesEndingWith: async (suffix) => files.filter((file) => hasPathSuffix(file.path, suffix)),
    selectFiles: async (filter) => files.filter(fileMatcher(filter)),
    units: async (ids) => ids.map((id) => byId(units, id)),
    unitsWithStatus: async (status) => units.filter((unit) => unit.status === status).map((unit) => unit.id),
    unitsCompiling: async (ids) =>
      ids.map((id) => unitIds(byId(files, id).units).filter((unit) => byId(units, unit).source === id)),
    includes: async (ids) => ids.map((id) => byId(includes, id)),
    includesAt: async (ids, direction) => ids.map(adjacencyOf(snapshot, direction)),
    reach: async (ids, direction, options) =>
      ids.map((id) => reach(adjacencyOf(snapshot, direction), id, direction, options)),
    diagnostics: async () => snapshot.diagnostics,
    checks: async () => snapshot.checks,
    snapshot: async () => snapshot,
  };
}
