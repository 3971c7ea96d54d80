// A checksum catches corruption, but not a crafted file, so the shape and all ids are validated too.
import { isHeaderCheck } from "../../schema/check.ts";
import { count, listOf, nullable, oneOf, optional, shape, type Test, text } from "../../schema/shape.ts";
import { INCLUDE_KINDS, UNIT_STATUSES } from "../../schema/snapshot.ts";
import { type Columns, STORED_FLAGS } from "./columns.ts";
import { at, type Lists } from "./numbers.ts";

const numbers = (value: unknown): value is Uint32Array => value instanceof Uint32Array;
const lists = shape({ ends: numbers, values: numbers });
const table = (...names: string[]): Record<string, Test<unknown>> =>
  Object.fromEntries(names.map((name) => [name, numbers]));

const PARTS: Record<keyof Columns, Test<unknown>> = {
  root: text,
  createdAt: text,
  skipped: count,
  shards: optional(shape({ indexes: listOf(count), count })),
  strings: listOf(text),
  sets: lists,
  files: shape(table("path", "flags", "bytes", "lines", "units")),
  units: shape({ ...table("source", "object", "directory", "status"), arguments: lists, environment: lists }),
  includes: shape(table("from", "to", "line", "spelling", "kind", "units")),
  diagnostics: listOf(
    shape({
      code: text,
      severity: oneOf(["error", "warning", "note"]),
      message: text,
      place: optional(shape({ path: text, line: nullable(count) })),
      notes: optional(listOf(text)),
      remedy: optional(text),
      units: count,
    }),
  ),
  checks: listOf(isHeaderCheck),
};

/** Throws an error that names the first invalid section. */
export function validated(content: Record<string, unknown>): Columns {
  for (const [name, test] of Object.entries(PARTS)) requireValid(name, test(content[name]));
  const columns = content as unknown as Columns;
  const { strings, sets, files, units, includes, diagnostics, shards } = columns;
  const [fileCount, unitCount, setCount] = [files.path.length, units.source.length, sets.ends.length];

  requireValid("sets", areLists(sets) && areUnitSets(sets, unitCount));
  requireValid(
    "files",
    haveLength(fileCount, files.flags, files.bytes, files.lines, files.units) &&
      areBelow(strings.length, files.path) &&
      areBelow(1 << STORED_FLAGS.length, files.flags) &&
      areBelow(setCount, files.units) &&
      files.path.every(
        (path, id) => id === 0 || (strings[at(files.path, id - 1)] ?? "") <= (strings[path] ?? ""),
      ),
  );
  requireValid(
    "units",
    haveLength(
      unitCount,
      units.object,
      units.directory,
      units.status,
      units.arguments.ends,
      units.environment.ends,
    ) &&
      [units.arguments, units.environment].every(areLists) &&
      areBelow(
        strings.length,
        units.object,
        units.directory,
        units.arguments.values,
        units.environment.values,
      ) &&
      areBelow(fileCount, units.source) &&
      areBelow(UNIT_STATUSES.length, units.status),
  );
  requireValid(
    "includes",
    haveLength(
      includes.from.length,
      includes.to,
      includes.line,
      includes.spelling,
      includes.kind,
      includes.units,
    ) &&
      isSorted(includes.from) &&
      areBelow(fileCount, includes.from, includes.to) &&
      areBelow(strings.length, includes.spelling) &&
      areBelow(INCLUDE_KINDS.length, includes.kind) &&
      areBelow(setCount, includes.units),
  );
  requireValid(
    "diagnostics",
    diagnostics.every((diagnostic) => diagnostic.units < setCount),
  );
  requireValid("shards", shards?.indexes.every((index) => index >= 1 && index <= shards.count) ?? true);
  return columns;
}

function requireValid(part: string, isValid: boolean): void {
  if (!isValid) throw new Error(`its "${part}" section is invalid`);
}

function haveLength(length: number, ...columns: Uint32Array[]): boolean {
  return columns.every((column) => column.length === length);
}

// These loops run at every start, over 250,000 numbers each for Linux, so they avoid calls.
function areBelow(limit: number, ...columns: Uint32Array[]): boolean {
  return columns.every((column) => {
    for (let index = 0; index < column.length; index++) if ((column[index] ?? 0) >= limit) return false;
    return true;
  });
}

function isSorted(column: Uint32Array): boolean {
  for (let index = 1; index < column.length; index++)
    if ((column[index] ?? 0) < (column[index - 1] ?? 0)) return false;
  return true;
}

function areLists({ ends, values }: Lists): boolean {
  return isSorted(ends) && (ends.at(-1) ?? 0) === values.length;
}

/** The layout is in schema/unit-set.ts. */
function areUnitSets({ ends, values }: Lists, unitCount: number): boolean {
  let start = 0;
  for (const end of ends) {
    if (end > start) {
      const last = values[end - 1] ?? 0;
      const lastUnit = ((values[start] ?? 0) + end - start - 2) * 32 + 31 - Math.clz32(last);
      if (end - start < 2 || values[start + 1] === 0 || last === 0 || lastUnit >= unitCount) return false;
    }
    start = end;
  }
  return true;
}
