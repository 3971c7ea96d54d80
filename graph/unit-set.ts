import type { UnitSet } from "../schema/unit-set.ts";

export const NO_UNITS = new Uint32Array(0) as UnitSet;

/** The index of a set's first word. */
export function firstWord(set: UnitSet): number {
  return set[0] ?? 0;
}

/** The index after a set's last word. */
export function endWord(set: UnitSet): number {
  return set.length === 0 ? 0 : firstWord(set) + set.length - 1;
}

/** Makes a set from plain bit-set words, the first of which has the index `offset`. */
export function fromWords(words: Uint32Array, offset: number): UnitSet {
  let start = 0;
  let end = words.length;
  while (start < end && words[start] === 0) start++;
  while (end > start && words[end - 1] === 0) end--;
  if (start === end) return NO_UNITS;
  const set = new Uint32Array(end - start + 1);
  set[0] = offset + start;
  set.set(words.subarray(start, end), 1);
  return set as UnitSet;
}

/** The ids may come in any order, and may repeat. */
export function unitSetOf(ids: readonly number[]): UnitSet {
  if (ids.length === 0) return NO_UNITS;
  const first = ids.reduce((least, id) => Math.min(least, id)) >>> 5;
  const last = ids.reduce((most, id) => Math.max(most, id)) >>> 5;
  const set = new Uint32Array(last - first + 2);
  set[0] = first;
  for (const id of ids) {
    const index = (id >>> 5) - first + 1;
    set[index] = (set[index] ?? 0) | (1 << (id & 31));
  }
  return set as UnitSet;
}

/** In rising order. */
export function unitIds(set: UnitSet): number[] {
  const ids: number[] = [];
  for (let index = 1; index < set.length; index++) {
    const base = (firstWord(set) + index - 1) * 32;
    for (let word = (set[index] ?? 0) | 0; word !== 0; word &= word - 1) {
      ids.push(base + 31 - Math.clz32(word & -word));
    }
  }
  return ids;
}

export function countUnits(set: UnitSet): number {
  let count = 0;
  for (let index = 1; index < set.length; index++) {
    let word = set[index] ?? 0;
    word -= (word >>> 1) & 0x55555555;
    word = (word & 0x33333333) + ((word >>> 2) & 0x33333333);
    count += Math.imul((word + (word >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
  }
  return count;
}

function wordAt(set: UnitSet, word: number): number {
  const index = word - firstWord(set) + 1;
  return index >= 1 && index < set.length ? (set[index] ?? 0) : 0;
}

export function hasUnit(set: UnitSet, id: number): boolean {
  return (wordAt(set, id >>> 5) & (1 << (id & 31))) !== 0;
}

/** Whether a file or include belongs to a unit. True if no unit is given. */
export function isReadBy({ units }: { readonly units: UnitSet }, unit: number | null | undefined): boolean {
  return unit == null || hasUnit(units, unit);
}

/** Intersects a set with one unit, if one is given. */
export function narrowedTo(set: UnitSet, unit: number | null | undefined): UnitSet {
  return unit == null ? set : intersect(set, unitSetOf([unit]));
}

export function isEmpty(set: UnitSet): boolean {
  return set.length === 0;
}

export function unite(sets: readonly UnitSet[]): UnitSet {
  const filled = sets.filter((set) => !isEmpty(set));
  if (filled.length <= 1) return filled[0] ?? NO_UNITS;
  const start = filled.reduce((least, set) => Math.min(least, firstWord(set)), Infinity);
  const end = filled.reduce((most, set) => Math.max(most, endWord(set)), 0);
  const words = new Uint32Array(end - start);
  for (const set of filled) {
    const shift = firstWord(set) - start - 1;
    for (let index = 1; index < set.length; index++) {
      words[index + shift] = (words[index + shift] ?? 0) | (set[index] ?? 0);
    }
  }
  return fromWords(words, start);
}

export function intersect(left: UnitSet, right: UnitSet): UnitSet {
  if (left === right) return left;
  const start = Math.max(firstWord(left), firstWord(right));
  const end = Math.min(endWord(left), endWord(right));
  if (start >= end) return NO_UNITS;
  const words = new Uint32Array(end - start);
  for (let word = start; word < end; word++) words[word - start] = wordAt(left, word) & wordAt(right, word);
  return fromWords(words, start);
}

/** The units of `left` that are not in `right`. */
export function subtract(left: UnitSet, right: UnitSet): UnitSet {
  const start = firstWord(left);
  return fromWords(
    left.slice(1).map((word, index) => word & ~wordAt(right, start + index)),
    start,
  );
}

/** Returns a function that gives one object for all equal sets. */
export function unitSetInterner(): (set: UnitSet) => UnitSet {
  const known = new Map<string, UnitSet>();
  return (set) => {
    const key = set.join();
    const same = known.get(key);
    if (same !== undefined) return same;
    known.set(key, set);
    return set;
  };
}
