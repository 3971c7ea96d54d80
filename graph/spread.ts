import { getOrCreate } from "../base/collections.ts";
import type { Direction, ReachOptions } from "../schema/selection.ts";
import type { IncludeRecord } from "../schema/snapshot.ts";
import type { UnitSet } from "../schema/unit-set.ts";
import { type Adjacency, farEnd, nearEnd } from "./adjacency.ts";
import { endWord, firstWord, fromWords, NO_UNITS, unite, unitSetOf } from "./unit-set.ts";

/** The units that have reached each file. No set is empty. */
export type Arrivals = ReadonlyMap<number, UnitSet>;

/**
 * A breadth-first search for all units at once. Level `n` holds the units that first reach each file in `n` steps, and
 * level 0 is `starts`. A start on a cycle also appears in a later level.
 */
export function levelsFrom(
  edgesAt: Adjacency,
  starts: Arrivals,
  direction: Direction,
  depth = Infinity,
): Arrivals[] {
  const rows = new Rows(starts, true);
  const levels: Arrivals[] = [];
  for (let level = starts; level.size > 0 && levels.push(level) <= depth; ) {
    const touched = new Set<number>();
    for (const [file, units] of level) {
      for (const edge of edgesAt(file)) {
        if (rows.pass(units, edge.units, farEnd(edge, direction))) touched.add(farEnd(edge, direction));
      }
    }
    level = new Map([...touched].map((file) => [file, rows.takeFresh(file)]));
  }
  return levels;
}

/** The units that reach each file in zero or more steps. */
export function spread(edgesAt: Adjacency, starts: Arrivals, direction: Direction): Arrivals {
  const all = new Map(starts);
  for (const [file, row] of flood(edgesAt, starts, direction).byFile) {
    const units = fromWords(row.subarray(1), firstWord(row));
    all.set(file, starts.has(file) ? unite([units, unitsAt(starts, file)]) : units);
  }
  return all;
}

/** The sorted ids of the files that some unit reaches in 1 to `depth` steps. */
export function filesReached(
  edgesAt: Adjacency,
  starts: Arrivals,
  direction: Direction,
  depth = Infinity,
): number[] {
  const files =
    depth === Infinity
      ? flood(edgesAt, starts, direction).byFile.keys()
      : new Set(
          levelsFrom(edgesAt, starts, direction, depth)
            .slice(1)
            .flatMap((level) => [...level.keys()]),
        );
  return [...Int32Array.from(files).sort()];
}

/** A worklist propagation, for when distances do not matter. */
function flood(edgesAt: Adjacency, starts: Arrivals, direction: Direction): Rows {
  const rows = new Rows(starts, false);
  const waiting = new Set<number>();
  const passOn = (file: number, units: UnitSet): void => {
    for (const edge of edgesAt(file)) {
      const next = farEnd(edge, direction);
      if (rows.pass(units, edge.units, next)) waiting.add(next);
    }
  };
  for (const [file, units] of starts) passOn(file, units);
  for (const file of waiting) {
    waiting.delete(file);
    passOn(file, unitsAt(rows.byFile, file));
  }
  return rows;
}

export function unitsAt(arrivals: Arrivals | undefined, file: number): UnitSet {
  return arrivals?.get(file) ?? NO_UNITS;
}

/** The graph of just these edges. */
export function adjacencyAmong(edges: Iterable<IncludeRecord>, direction: Direction): Adjacency {
  const lists = new Map<number, IncludeRecord[]>();
  for (const edge of edges) getOrCreate(lists, nearEnd(edge, direction), () => []).push(edge);
  return (file) => lists.get(file) ?? [];
}

/** The graph without the edges that fail a test. */
export function keeping(edgesAt: Adjacency, keeps: (edge: IncludeRecord) => boolean): Adjacency {
  const lists = new Map<number, IncludeRecord[]>();
  return (file) => getOrCreate(lists, file, () => edgesAt(file).filter(keeps));
}

/** A bit set of the units that reached each file. Updated in place, since this is the hot loop. */
class Rows {
  /** A row is a unit set that may have zero words at its ends. With `keepsFresh`, the newly added bits follow. */
  readonly byFile = new Map<number, UnitSet>();
  readonly #offset: number;
  readonly #width: number;
  readonly #keepsFresh: boolean;
  #block = new ArrayBuffer(0);
  #used = 0;

  constructor(starts: Arrivals, keepsFresh: boolean) {
    const possible = unite([...starts.values()]);
    this.#offset = firstWord(possible);
    this.#width = endWord(possible) - this.#offset;
    this.#keepsFresh = keepsFresh;
  }

  /** Adds to a file the units that are in both sets. Returns whether any was new there. */
  pass(arrived: UnitSet, executed: UnitSet, file: number): boolean {
    const arrivedShift = 1 - firstWord(arrived);
    const executedShift = 1 - firstWord(executed);
    const end = Math.min(endWord(arrived), endWord(executed));
    let word = Math.max(firstWord(arrived), firstWord(executed));
    while (word < end && ((arrived[word + arrivedShift] ?? 0) & (executed[word + executedShift] ?? 0)) === 0)
      word++;
    if (word >= end) return false;
    const row = this.byFile.get(file) ?? this.#newRow(file);
    const rowShift = 1 - this.#offset;
    let gained = false;
    for (; word < end; word++) {
      const index = word + rowShift;
      const seen = row[index] ?? 0;
      const fresh = (arrived[word + arrivedShift] ?? 0) & (executed[word + executedShift] ?? 0) & ~seen;
      if (fresh === 0) continue;
      row[index] = seen | fresh;
      if (this.#keepsFresh) row[index + this.#width] = (row[index + this.#width] ?? 0) | fresh;
      gained = true;
    }
    return gained;
  }

  /** The units that reached a file since the last call. */
  takeFresh(file: number): UnitSet {
    const words = unitsAt(this.byFile, file).subarray(1 + this.#width);
    const fresh = fromWords(words, this.#offset);
    words.fill(0);
    return fresh;
  }

  /** Rows share buffers, because allocating one for each is slow. */
  #newRow(file: number): UnitSet {
    const length = 1 + this.#width * (this.#keepsFresh ? 2 : 1);
    if (this.#used === this.#block.byteLength) {
      this.#block = new ArrayBuffer(4 * length * Math.min(this.byFile.size + 8, 1024));
      this.#used = 0;
    }
    const row = new Uint32Array(this.#block, this.#used, length) as UnitSet;
    this.#used += row.byteLength;
    row[0] = this.#offset;
    this.byFile.set(file, row);
    return row;
  }
}

/**
 * The sorted ids of the files reachable from `start` by a path that a single unit executed in full. Contains `start`
 * only if it is on such a cycle.
 */
export function reach(
  edgesAt: Adjacency,
  start: number,
  direction: Direction,
  { depth, unit }: ReachOptions = {},
): number[] {
  const units = unit == null ? unite(edgesAt(start).map((edge) => edge.units)) : unitSetOf([unit]);
  return filesReached(edgesAt, new Map([[start, units]]), direction, depth ?? Infinity);
}
