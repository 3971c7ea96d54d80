// Columns of unsigned 32-bit numbers, which the snapshot file holds in little-endian order.
import { endianness } from "node:os";

/** Lists of numbers, laid end to end. */
export interface Lists {
  readonly ends: Uint32Array;
  readonly values: Uint32Array;
}

export function column<Item>(items: readonly Item[], value: (item: Item) => number): Uint32Array {
  const numbers = new Uint32Array(items.length);
  items.forEach((item, index) => {
    numbers[index] = value(item);
  });
  return numbers;
}

export function lists(items: readonly ArrayLike<number>[]): Lists {
  const values = new Uint32Array(items.reduce((sum, item) => sum + item.length, 0));
  let end = 0;
  const ends = column(items, (item) => {
    values.set(item, end);
    end += item.length;
    return end;
  });
  return { ends, values };
}

export function listAt({ ends, values }: Lists, index: number): Uint32Array {
  return values.subarray(index === 0 ? 0 : at(ends, index - 1), at(ends, index));
}

export function at(numbers: Uint32Array, index: number): number {
  return numbers[index] ?? 0;
}

/** Converts every column in a tree of objects to bytes. */
export function withBytes(tree: unknown): unknown {
  return mapColumns(tree, ({ buffer, byteOffset, byteLength }) => {
    const bytes = Buffer.from(buffer, byteOffset, byteLength);
    return endianness() === "LE" ? bytes : Buffer.from(bytes).swap32();
  });
}

/** The reverse. Throws if a length is not a multiple of 4. */
export function withNumbers(tree: unknown): unknown {
  return mapColumns(tree, (bytes) => {
    const { buffer } = new Uint8Array(bytes as Uint8Array);
    if (endianness() === "BE") Buffer.from(buffer).swap32();
    return new Uint32Array(buffer);
  });
}

function mapColumns(tree: unknown, convert: (view: ArrayBufferView) => unknown): unknown {
  if (ArrayBuffer.isView(tree)) return convert(tree);
  if (typeof tree !== "object" || tree === null || Array.isArray(tree)) return tree;
  return Object.fromEntries(Object.entries(tree).map(([key, part]) => [key, mapColumns(part, convert)]));
}
