import type { Direction, ReachOptions } from "../schema/selection.ts";
import type { UnitSet } from "../schema/unit-set.ts";
import { type Adjacency, farEnd } from "./adjacency.ts";
import { endWord, firstWord, fromWords, unite, unitSetOf } from "./unit-set.ts";

/**
 * The ids, in rising order, of the files to which one unit executed every edge of some path from `start`. The
 * start is among them only if it lies on such a cycle.
 *
 * A breadth-first search for all units at once: a level holds, for each file, the units that first arrived there
 * in that many steps, and an edge passes on those that executed it.
 */
export function reach(
  edgesAt: Adjacency,
  start: number,
  direction: Direction,
  { depth, unit }: ReachOptions = {},
): number[] {
  const units = unit == null ? unite(edgesAt(start).map((edge) => edge.units)) : unitSetOf([unit]);
  const arrivals = new Arrivals(units);
  let level = new Map([[start, units]]);
  for (let steps = 0; steps < (depth ?? Infinity) && level.size > 0; steps++) {
    for (const [file, arrived] of level) {
      for (const edge of edgesAt(file)) arrivals.pass(arrived, edge.units, farEnd(edge, direction));
    }
    level = arrivals.takeLevel();
  }
  return arrivals.files();
}

/** Which units have arrived at which file. Works on raw words, in place, since it runs for every edge and level. */
class Arrivals {
  readonly #offset: number;
  readonly #width: number;
  /** For each file, `width` words of all arrivals, then `width` words of this level's. */
  readonly #rows = new Map<number, Uint32Array>();
  readonly #touched = new Map<number, Uint32Array>();

  constructor(possible: UnitSet) {
    this.#offset = firstWord(possible);
    this.#width = endWord(possible) - this.#offset;
  }

  pass(arrived: UnitSet, executed: UnitSet, file: number): void {
    const arrivedStart = firstWord(arrived);
    const executedStart = firstWord(executed);
    const end = Math.min(endWord(arrived), endWord(executed));
    let row: Uint32Array | undefined;
    let changed = false;
    for (let word = Math.max(arrivedStart, executedStart); word < end; word++) {
      const passing = (arrived[word - arrivedStart + 1] ?? 0) & (executed[word - executedStart + 1] ?? 0);
      if (passing === 0) continue;
      row ??= this.#rowOf(file);
      const index = word - this.#offset;
      const seen = row[index] ?? 0;
      const fresh = passing & ~seen;
      if (fresh === 0) continue;
      row[index] = seen | fresh;
      row[index + this.#width] = (row[index + this.#width] ?? 0) | fresh;
      changed = true;
    }
    if (row !== undefined && changed) this.#touched.set(file, row);
  }

  takeLevel(): Map<number, UnitSet> {
    const level = new Map<number, UnitSet>();
    for (const [file, row] of this.#touched) {
      level.set(file, fromWords(row.subarray(this.#width), this.#offset));
      row.fill(0, this.#width);
    }
    this.#touched.clear();
    return level;
  }

  files(): number[] {
    return [...this.#rows.keys()].sort((left, right) => left - right);
  }

  #rowOf(file: number): Uint32Array {
    let row = this.#rows.get(file);
    if (row === undefined) {
      row = new Uint32Array(this.#width * 2);
      this.#rows.set(file, row);
    }
    return row;
  }
}
