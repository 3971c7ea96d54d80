// A unit set as little-endian words in base64. Number lists are slow to fetch, and Cypher has no byte literals for a
// dump.
import type { UnitSet } from "../../schema/unit-set.ts";

export function setToBits(set: UnitSet): string {
  const bytes = Buffer.alloc(set.byteLength);
  for (const [index, word] of set.entries()) bytes.writeUInt32LE(word, index * 4);
  return bytes.toString("base64");
}

export function setFromBits(bits: string): UnitSet {
  const bytes = Buffer.from(bits, "base64");
  return new Uint32Array(bytes.length / 4).map((_, index) => bytes.readUInt32LE(index * 4)) as UnitSet;
}
