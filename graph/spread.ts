import type { Direction } from "../schema/selection.ts";
import type { IncludeRecord } from "../schema/snapshot.ts";
import type { UnitSet } from "../schema/unit-set.ts";
import { type Adjacency, farEnd, nearEnd } from "./adjacency.ts";
import { remember } from "./lookup.ts";
import { endWord, firstWord, fromWords, NO_UNITS, unite } from "./unit-set.ts";

/** For some files, the units that have come to them. No set is empty. */
export type Arrivals = ReadonlyMap<number, UnitSet>;

/**
 * A breadth-first search for all units at once. Level `n` holds the units that first come to each file in `n`
 * steps, and level 0 is `starts`. A start is in a later level too if it lies on a cycle.
 */
export function levelsFrom(edgesAt: Adjacency, starts: Arrivals, direction: Direction): Arrivals[] {
  const front = new Front(starts);
  const levels: Arrivals[] = [];
  for (let level = starts; level.size > 0; level = front.advance(edgesAt, level, direction))
    levels.push(level);
  return levels;
}

/** The units that come to each file in any number of steps, the starts counted in. */
export function spread(edgesAt: Adjacency, starts: Arrivals, direction: Direction): Arrivals {
  const all = searched(edgesAt, starts, direction, Infinity).all();
  for (const [file, units] of starts) all.set(file, unite([units, unitsAt(all, file)]));
  return all;
}

/** The ids, in rising order, of the files to which some unit comes in 1 to `depth` steps. */
export function filesReached(
  edgesAt: Adjacency,
  starts: Arrivals,
  direction: Direction,
  depth = Infinity,
): number[] {
  return searched(edgesAt, starts, direction, depth)
    .files()
    .sort((left, right) => left - right);
}

function searched(edgesAt: Adjacency, starts: Arrivals, direction: Direction, depth: number): Front {
  const front = new Front(starts);
  let level = starts;
  for (let steps = 0; steps < depth && level.size > 0; steps++)
    level = front.advance(edgesAt, level, direction);
  return front;
}

export function unitsAt(arrivals: Arrivals | undefined, file: number): UnitSet {
  return arrivals?.get(file) ?? NO_UNITS;
}

/** The graph of just these edges. */
export function adjacencyAmong(edges: Iterable<IncludeRecord>, direction: Direction): Adjacency {
  const lists = new Map<number, IncludeRecord[]>();
  for (const edge of edges) remember(lists, nearEnd(edge, direction), () => []).push(edge);
  return (file) => lists.get(file) ?? [];
}

/** The graph without the edges that fail a test. */
export function keeping(edgesAt: Adjacency, keeps: (edge: IncludeRecord) => boolean): Adjacency {
  const lists = new Map<number, IncludeRecord[]>();
  return (file) => remember(lists, file, () => edgesAt(file).filter(keeps));
}

/** Works on raw words, in place, since it runs for every edge and level. */
class Front {
  readonly #offset: number;
  readonly #width: number;
  /** For each file, `width` words of all arrivals, then `width` words of this level's. */
  readonly #rows = new Map<number, Uint32Array>();
  #spare = new Uint32Array(0);

  constructor(starts: Arrivals) {
    const possible = unite([...starts.values()]);
    this.#offset = firstWord(possible);
    this.#width = endWord(possible) - this.#offset;
  }

  advance(edgesAt: Adjacency, level: Arrivals, direction: Direction): Arrivals {
    const touched = new Map<number, Uint32Array>();
    for (const [file, arrived] of level) {
      for (const edge of edgesAt(file)) this.#pass(arrived, edge.units, farEnd(edge, direction), touched);
    }
    const next = new Map<number, UnitSet>();
    for (const [file, row] of touched) {
      next.set(file, fromWords(row.subarray(this.#width), this.#offset));
      row.fill(0, this.#width);
    }
    return next;
  }

  files(): number[] {
    return [...this.#rows.keys()];
  }

  all(): Map<number, UnitSet> {
    const all = new Map<number, UnitSet>();
    for (const [file, row] of this.#rows)
      all.set(file, fromWords(row.subarray(0, this.#width), this.#offset));
    return all;
  }

  #pass(arrived: UnitSet, executed: UnitSet, file: number, touched: Map<number, Uint32Array>): void {
    const arrivedShift = 1 - firstWord(arrived);
    const executedShift = 1 - firstWord(executed);
    const end = Math.min(endWord(arrived), endWord(executed));
    let row: Uint32Array | undefined;
    let gained = 0;
    for (let word = Math.max(firstWord(arrived), firstWord(executed)); word < end; word++) {
      const passing = (arrived[word + arrivedShift] ?? 0) & (executed[word + executedShift] ?? 0);
      if (passing === 0) continue;
      row ??= this.#rows.get(file) ?? this.#newRow(file);
      const index = word - this.#offset;
      const fresh = passing & ~(row[index] ?? 0);
      row[index] = (row[index] ?? 0) | fresh;
      row[index + this.#width] = (row[index + this.#width] ?? 0) | fresh;
      gained |= fresh;
    }
    if (row !== undefined && gained !== 0) touched.set(file, row);
  }

  /** Rows are cut from blocks, because an array with a buffer of its own is slow to make. */
  #newRow(file: number): Uint32Array {
    const size = this.#width * 2;
    if (this.#spare.length < size) this.#spare = new Uint32Array(size * (this.#rows.size + 8));
    const row = this.#spare.subarray(0, size);
    this.#spare = this.#spare.subarray(size);
    this.#rows.set(file, row);
    return row;
  }
}
