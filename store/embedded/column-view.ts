import { byId } from "../../base/collections.ts";
import { hasPathSuffix } from "../../base/paths.ts";
import { fileMatcher } from "../../graph/filter.ts";
import { reach } from "../../graph/spread.ts";
import { summarize } from "../../graph/summary.ts";
import { unitIds } from "../../graph/unit-set.ts";
import type { Snapshot } from "../../schema/snapshot.ts";
import type { GraphView } from "../store.ts";
import type { Columns } from "./columns.ts";
import { allOf, recordsOf } from "./records.ts";

/** Answers from a snapshot's columns in memory. */
export function columnView(columns: Columns, generation: string): GraphView {
  const { root, createdAt, skipped, shards, checks } = columns;
  const { files, units, outlines, includes, edgesAt, diagnostics } = recordsOf(columns);
  let snapshot: Snapshot | undefined;
  return {
    generation,
    summary: summarize({ root, createdAt, skipped, files, units: outlines, includes }),
    files: async (ids) => ids.map((id) => byId(files, id)),
    filesEndingWith: async (suffix) => files.filter((file) => hasPathSuffix(file.path, suffix)),
    selectFiles: async (filter) => files.filter(fileMatcher(filter)),
    units: async (ids) => ids.map(units.get),
    unitsWithStatus: async (status) =>
      outlines.filter((unit) => unit.status === status).map((unit) => unit.id),
    unitsCompiling: async (ids) =>
      ids.map((id) => unitIds(byId(files, id).units).filter((unit) => byId(outlines, unit).source === id)),
    includes: async (ids) => ids.map(includes.get),
    includesAt: async (ids, direction) => ids.map(edgesAt[direction]),
    reach: async (ids, direction, options) =>
      ids.map((id) => reach(edgesAt[direction], id, direction, options)),
    diagnostics: async () => diagnostics,
    checks: async () => checks,
    snapshot: async () => {
      snapshot ??= {
        root,
        createdAt,
        skipped,
        ...(shards && { shards }),
        files,
        units: allOf(units),
        includes: allOf(includes),
        diagnostics,
        checks,
      };
      return snapshot;
    },
  };
}
