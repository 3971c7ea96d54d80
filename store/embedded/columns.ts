// A snapshot as columns of 32-bit numbers over one table of strings and one of unit sets. Columns load with one
// copy each, and the flags that every unit repeats are stored once.
import { FILE_FLAGS } from "../../graph/filter.ts";
import type { Problem } from "../../schema/diagnostic.ts";
import { INCLUDE_KINDS, type Snapshot, UNIT_STATUSES } from "../../schema/snapshot.ts";
import type { UnitSet } from "../../schema/unit-set.ts";
import { type Column, column, type Lists, lists } from "./numbers.ts";

export interface Columns extends Pick<Snapshot, "root" | "createdAt" | "skipped" | "checks"> {
  /** A JSON array, which parses several times as fast as that many MessagePack strings. */
  readonly strings: string;
  readonly sets: Lists;
  readonly files: Record<"path" | "flags" | "bytes" | "lines" | "units", Column>;
  readonly units: Record<"source" | "object" | "directory" | "status", Column> &
    Record<"arguments" | "environment", Lists>;
  readonly includes: Record<"from" | "to" | "line" | "spelling" | "kind" | "units", Column>;
  readonly diagnostics: readonly (Problem & { readonly units: number })[];
}

export function toColumns({ files, units, includes, diagnostics, ...snapshot }: Snapshot): Columns {
  const strings = new Table<string>();
  const sets = new Table<UnitSet>();
  const columns = {
    files: {
      path: column(files, (file) => strings.idOf(file.path)),
      flags: column(files, (file) => FILE_FLAGS.reduce((bits, flag, bit) => bits | (+file[flag] << bit), 0)),
      bytes: column(files, (file) => file.bytes),
      lines: column(files, (file) => file.lines),
      units: column(files, (file) => sets.idOf(file.units)),
    },
    units: {
      source: column(units, (unit) => unit.source),
      object: column(units, (unit) => strings.idOf(unit.object ?? "")),
      directory: column(units, (unit) => strings.idOf(unit.directory)),
      status: column(units, (unit) => UNIT_STATUSES.indexOf(unit.status)),
      arguments: lists(units.map((unit) => unit.arguments.map((text) => strings.idOf(text)))),
      environment: lists(units.map((unit) => unit.environment.map((text) => strings.idOf(text)))),
    },
    includes: {
      from: column(includes, (include) => include.from),
      to: column(includes, (include) => include.to),
      line: column(includes, (include) => include.line ?? 0),
      spelling: column(includes, (include) => strings.idOf(include.spelling)),
      kind: column(includes, (include) => INCLUDE_KINDS.indexOf(include.kind)),
      units: column(includes, (include) => sets.idOf(include.units)),
    },
    diagnostics: diagnostics.map((diagnostic) => ({ ...diagnostic, units: sets.idOf(diagnostic.units) })),
  };
  return { ...snapshot, ...columns, strings: JSON.stringify(strings.values()), sets: lists(sets.values()) };
}

class Table<Value> {
  readonly #ids = new Map<Value, number>();

  idOf(value: Value): number {
    const id = this.#ids.get(value) ?? this.#ids.size;
    this.#ids.set(value, id);
    return id;
  }

  values(): Value[] {
    return [...this.#ids.keys()];
  }
}
