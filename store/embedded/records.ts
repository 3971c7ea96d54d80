// Records are built on demand, so that a query about one header need not allocate every edge.

import { byId } from "../../base/collections.ts";
import type { Adjacency } from "../../graph/adjacency.ts";
import type { Diagnostic } from "../../schema/diagnostic.ts";
import type { Direction } from "../../schema/selection.ts";
import {
  type FileRecord,
  INCLUDE_KINDS,
  type IncludeRecord,
  UNIT_STATUSES,
  type UnitRecord,
} from "../../schema/snapshot.ts";
import type { UnitSet } from "../../schema/unit-set.ts";
import type { Columns } from "./columns.ts";
import { at, listAt } from "./numbers.ts";

interface LazyList<Item> {
  readonly length: number;
  /** The same object on every call. */
  readonly get: (id: number) => Item;
}

interface Records {
  readonly files: readonly FileRecord[];
  readonly units: LazyList<UnitRecord>;
  /** The part of each unit that is cheap to make. */
  readonly outlines: readonly Pick<UnitRecord, "id" | "source" | "status">[];
  readonly includes: LazyList<IncludeRecord>;
  readonly edgesAt: Record<Direction, Adjacency>;
  readonly diagnostics: readonly Diagnostic[];
}

export function recordsOf(columns: Columns): Records {
  const { strings } = columns;
  const sets = lazyList(columns.sets.ends.length, (id) => listAt(columns.sets, id) as UnitSet);
  const files = readFiles(columns, sets);
  const { from, to, line, spelling, kind, units } = columns.includes;
  const includes = lazyList(from.length, (id) => ({
    id,
    from: at(from, id),
    to: at(to, id),
    line: at(line, id) || null,
    spelling: byId(strings, at(spelling, id)),
    kind: byId(INCLUDE_KINDS, at(kind, id)),
    units: sets.get(at(units, id)),
  }));
  return {
    files,
    ...readUnits(columns),
    includes,
    edgesAt: {
      includes: adjacency(from, files.length, includes),
      includedBy: adjacency(to, files.length, includes),
    },
    diagnostics: columns.diagnostics.map((stored) => ({ ...stored, units: sets.get(stored.units) })),
  };
}

export function allOf<Item>({ length, get }: LazyList<Item>): Item[] {
  const items = new Array<Item>(length);
  for (let id = 0; id < length; id++) items[id] = get(id);
  return items;
}

function lazyList<Item>(length: number, make: (id: number) => Item): LazyList<Item> {
  const made = new Array<Item | undefined>(length);
  const get = (id: number): Item => {
    if (!(id >= 0 && id < length)) throw new RangeError(`no record has the id ${id}`);
    const item = made[id] ?? make(id);
    made[id] = item;
    return item;
  };
  return { length, get };
}

function readFiles({ strings, files, checks }: Columns, sets: LazyList<UnitSet>): FileRecord[] {
  const { path, flags, bytes, lines, units } = files;
  const verdicts = new Map(checks.map((check) => [check.path, check.verdict]));
  const get = (id: number): FileRecord => ({
    id,
    path: byId(strings, at(path, id)),
    source: (at(flags, id) & 1) !== 0,
    header: (at(flags, id) & 2) !== 0,
    system: (at(flags, id) & 4) !== 0,
    missing: (at(flags, id) & 8) !== 0,
    bytes: at(bytes, id),
    lines: at(lines, id),
    verdict: verdicts.get(byId(strings, at(path, id))) ?? null,
    units: sets.get(at(units, id)),
  });
  return allOf({ length: path.length, get });
}

function readUnits({ strings, units }: Columns): Pick<Records, "units" | "outlines"> {
  const { source, object, directory, status } = units;
  const texts = (ids: Uint32Array): string[] =>
    allOf({ length: ids.length, get: (index) => byId(strings, at(ids, index)) });
  const outlines = allOf({
    length: source.length,
    get: (id) => ({ id, source: at(source, id), status: byId(UNIT_STATUSES, at(status, id)) }),
  });
  const whole = (id: number): UnitRecord => ({
    id,
    source: at(source, id),
    object: byId(strings, at(object, id)) || null,
    directory: byId(strings, at(directory, id)),
    arguments: texts(listAt(units.arguments, id)),
    environment: texts(listAt(units.environment, id)),
    status: byId(outlines, id).status,
  });
  return { outlines, units: lazyList(source.length, whole) };
}

/** `nearEnds` gives the file that each edge is listed under. Links in the lists are edge id + 1. */
function adjacency(nearEnds: Uint32Array, fileCount: number, includes: LazyList<IncludeRecord>): Adjacency {
  const first = new Uint32Array(fileCount);
  const next = new Uint32Array(nearEnds.length);
  for (let edge = nearEnds.length - 1; edge >= 0; edge--) {
    const file = nearEnds[edge] ?? 0;
    next[edge] = first[file] ?? 0;
    first[file] = edge + 1;
  }
  return lazyList(fileCount, (file) => {
    const edges: IncludeRecord[] = [];
    for (let link = at(first, file); link !== 0; link = at(next, link - 1))
      edges.push(includes.get(link - 1));
    return edges;
  }).get;
}
