// A snapshot as columns of 32-bit numbers over one table of strings and one of unit sets. Columns load with one
// copy each, and the flags that every unit repeats are stored once.
import { endianness } from "node:os";
import { FILE_FLAGS } from "../../graph/filter.ts";
import { byId } from "../../graph/lookup.ts";
import type { Problem } from "../../schema/diagnostic.ts";
import { INCLUDE_KINDS, type Snapshot, UNIT_STATUSES } from "../../schema/snapshot.ts";
import type { UnitSet } from "../../schema/unit-set.ts";

/** Little-endian unsigned 32-bit numbers. */
type Column = Uint8Array;

/** Lists of numbers, laid end to end. */
interface Lists {
  readonly ends: Column;
  readonly values: Column;
}

export interface Columns extends Pick<Snapshot, "root" | "createdAt" | "skipped" | "checks"> {
  readonly strings: readonly string[];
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
  return { ...snapshot, ...columns, strings: strings.values(), sets: lists(sets.values()) };
}

export function fromColumns({ strings, sets: storedSets, ...columns }: Columns): Snapshot {
  const sets = splitLists(storedSets) as UnitSet[];
  const texts = (stored: Lists): string[][] =>
    splitLists(stored).map((ids) => Array.from(ids, (id) => byId(strings, id)));
  const { arguments: storedArguments, environment: storedEnvironments, ...unitColumns } = columns.units;
  const verdicts = new Map(columns.checks.map(({ path, verdict }) => [path, verdict]));
  const commands = texts(storedArguments);
  const environments = texts(storedEnvironments);
  return {
    ...columns,
    files: rows(columns.files, (id, { path, flags, bytes, lines, units }) => ({
      id,
      path: byId(strings, path(id)),
      source: (flags(id) & 1) !== 0,
      header: (flags(id) & 2) !== 0,
      system: (flags(id) & 4) !== 0,
      missing: (flags(id) & 8) !== 0,
      bytes: bytes(id),
      lines: lines(id),
      verdict: verdicts.get(byId(strings, path(id))) ?? null,
      units: byId(sets, units(id)),
    })),
    units: rows(unitColumns, (id, { source, object, directory, status }) => ({
      id,
      source: source(id),
      object: byId(strings, object(id)) || null,
      directory: byId(strings, directory(id)),
      arguments: byId(commands, id),
      environment: byId(environments, id),
      status: byId(UNIT_STATUSES, status(id)),
    })),
    includes: rows(columns.includes, (id, { from, to, line, spelling, kind, units }) => ({
      id,
      from: from(id),
      to: to(id),
      line: line(id) || null,
      spelling: byId(strings, spelling(id)),
      kind: byId(INCLUDE_KINDS, kind(id)),
      units: byId(sets, units(id)),
    })),
    diagnostics: columns.diagnostics.map((stored) => ({ ...stored, units: byId(sets, stored.units) })),
  };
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

function column<Item>(items: readonly Item[], value: (item: Item) => number): Column {
  return toBytes(Uint32Array.from(items, value));
}

function lists(items: readonly ArrayLike<number>[]): Lists {
  const values = new Uint32Array(items.reduce((sum, item) => sum + item.length, 0));
  let end = 0;
  const ends = column(items, (item) => {
    values.set(item, end);
    end += item.length;
    return end;
  });
  return { ends, values: toBytes(values) };
}

function splitLists(stored: Lists): Uint32Array[] {
  const ends = toNumbers(stored.ends);
  const values = toNumbers(stored.values);
  return Array.from(ends, (end, index) => values.subarray(ends[index - 1] ?? 0, end));
}

function rows<Name extends string, Row>(
  columns: Record<Name, Column>,
  make: (id: number, read: Record<Name, (id: number) => number>) => Row,
): Row[] {
  const read = {} as Record<Name, (id: number) => number>;
  let length = 0;
  for (const name in columns) {
    const numbers = toNumbers(columns[name]);
    read[name] = (id) => numbers[id] ?? 0;
    length = numbers.length;
  }
  return Array.from({ length }, (_, id) => make(id, read));
}

function toBytes(numbers: Uint32Array): Column {
  const bytes = Buffer.from(numbers.buffer);
  return endianness() === "LE" ? bytes : bytes.swap32();
}

function toNumbers(stored: Column): Uint32Array {
  const aligned = new Uint8Array(stored);
  if (endianness() === "BE") Buffer.from(aligned.buffer).swap32();
  return new Uint32Array(aligned.buffer);
}
