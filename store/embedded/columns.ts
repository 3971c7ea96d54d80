// A snapshot as columns of 32-bit numbers over one table of strings and one of unit sets. Columns load with one
// copy each, and the flags that every unit repeats are stored once.
import { idIn } from "../../base/collections.ts";
import type { Problem } from "../../schema/diagnostic.ts";
import { INCLUDE_KINDS, type Snapshot, UNIT_STATUSES } from "../../schema/snapshot.ts";
import type { UnitSet } from "../../schema/unit-set.ts";
import { column, type Lists, lists } from "./numbers.ts";

/** By their bits in `flags`, from the lowest. */
export const STORED_FLAGS = ["source", "header", "system", "missing"] as const;

export interface Columns extends Pick<Snapshot, "root" | "createdAt" | "skipped" | "shards" | "checks"> {
  readonly strings: readonly string[];
  readonly sets: Lists;
  /** Strings and sets are table indexes. A null object is stored as "", and a null line as 0. */
  readonly files: Record<"path" | "flags" | "bytes" | "lines" | "units", Uint32Array>;
  readonly units: Record<"source" | "object" | "directory" | "status", Uint32Array> &
    Record<"arguments" | "environment", Lists>;
  readonly includes: Record<"from" | "to" | "line" | "spelling" | "kind" | "units", Uint32Array>;
  readonly diagnostics: readonly (Problem & { readonly units: number })[];
}

export function toColumns(snapshot: Snapshot): Columns {
  const { root, createdAt, skipped, shards, files, units, includes, diagnostics, checks } = snapshot;
  const strings = new Map<string, number>();
  const sets = new Map<UnitSet, number>();
  const columns = {
    files: {
      path: column(files, (file) => idIn(strings, file.path)),
      flags: column(files, (file) =>
        STORED_FLAGS.reduce((bits, flag, bit) => bits | (+file[flag] << bit), 0),
      ),
      bytes: column(files, (file) => file.bytes),
      lines: column(files, (file) => file.lines),
      units: column(files, (file) => idIn(sets, file.units)),
    },
    units: {
      source: column(units, (unit) => unit.source),
      object: column(units, (unit) => idIn(strings, unit.object ?? "")),
      directory: column(units, (unit) => idIn(strings, unit.directory)),
      status: column(units, (unit) => UNIT_STATUSES.indexOf(unit.status)),
      arguments: lists(units.map((unit) => unit.arguments.map((text) => idIn(strings, text)))),
      environment: lists(units.map((unit) => unit.environment.map((text) => idIn(strings, text)))),
    },
    includes: {
      from: column(includes, (include) => include.from),
      to: column(includes, (include) => include.to),
      line: column(includes, (include) => include.line ?? 0),
      spelling: column(includes, (include) => idIn(strings, include.spelling)),
      kind: column(includes, (include) => INCLUDE_KINDS.indexOf(include.kind)),
      units: column(includes, (include) => idIn(sets, include.units)),
    },
    diagnostics: diagnostics.map((diagnostic) => ({ ...diagnostic, units: idIn(sets, diagnostic.units) })),
  };
  return {
    root,
    createdAt,
    skipped,
    shards,
    checks,
    ...columns,
    strings: [...strings.keys()],
    sets: lists([...sets.keys()]),
  };
}
