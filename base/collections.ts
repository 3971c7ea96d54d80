/** The record with an id that the snapshot itself gave out. An id without a record is a bug of ours. */
export function byId<Item>(items: readonly Item[], id: number): Item {
  const item = items[id];
  if (item === undefined) throw new RangeError(`no record has the id ${id}`);
  return item;
}

/** The value under a key, made on first use. */
export function getOrCreate<Key, Value>(
  cache: { get(key: Key): Value | undefined; set(key: Key, value: Value): unknown },
  key: Key,
  make: () => Value,
): Value {
  const known = cache.get(key);
  if (known !== undefined) return known;
  const made = make();
  cache.set(key, made);
  return made;
}

/** Orders by code unit, so that the order is the same in every locale. */
export function compareText(left: string, right: string): number {
  if (left === right) return 0;
  return left < right ? -1 : 1;
}

/** Interns a value: ids count up from 0 in the order of the table's keys. */
export function idIn<Value>(table: Map<Value, number>, value: Value): number {
  const known = table.get(value);
  if (known !== undefined) return known;
  table.set(value, table.size);
  return table.size - 1;
}

/** A list of 32-bit integers that grows, for loops that run millions of times. */
export class Integers {
  /** Replaced when the list grows. Only the first `length` count. */
  values = new Int32Array(1024);
  length = 0;

  /** Returns its index. */
  push(value: number): number {
    if (this.length === this.values.length) {
      const larger = new Int32Array(this.length * 2);
      larger.set(this.values);
      this.values = larger;
    }
    this.values[this.length] = value;
    return this.length++;
  }

  /** Returns the index of the first. */
  pushAll(values: readonly number[]): number {
    for (const value of values) this.push(value);
    return this.length - values.length;
  }
}

/** Joins small pieces of text into blocks of about `size` characters. No block is empty. */
export function* inBlocks(pieces: Iterable<string>, size: number): Generator<string, void> {
  let block = "";
  for (const piece of pieces) {
    block += piece;
    if (block.length < size) continue;
    yield block;
    block = "";
  }
  if (block !== "") yield block;
}
