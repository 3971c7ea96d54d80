// Columns of numbers, as the snapshot file holds them.
import { endianness } from "node:os";

/** Little-endian unsigned 32-bit numbers. */
export type Column = Uint8Array;

/** Lists of numbers, laid end to end. */
export interface Lists {
  readonly ends: Column;
  readonly values: Column;
}

export function column<Item>(items: readonly Item[], value: (item: Item) => number): Column {
  return toBytes(new Uint32Array(items.map(value)));
}

export function lists(items: readonly ArrayLike<number>[]): Lists {
  const values = new Uint32Array(items.reduce((sum, item) => sum + item.length, 0));
  let end = 0;
  const ends = column(items, (item) => {
    values.set(item, end);
    end += item.length;
    return end;
  });
  return { ends, values: toBytes(values) };
}

/** Returns a function that gives one of the lists. */
export function listReader(stored: Lists): (index: number) => Uint32Array {
  const ends = toNumbers(stored.ends);
  const values = toNumbers(stored.values);
  return (index) => values.subarray(index === 0 ? 0 : at(ends, index - 1), at(ends, index));
}

export function allToNumbers<Name extends string>(columns: Record<Name, Column>): Record<Name, Uint32Array> {
  const entries = Object.entries<Column>(columns).map(([name, stored]) => [name, toNumbers(stored)]);
  return Object.fromEntries(entries);
}

export function at(numbers: Uint32Array, index: number): number {
  return numbers[index] ?? 0;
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
