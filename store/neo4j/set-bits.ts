// A unit set's words, little-endian and in base 64. A list of numbers is slow to fetch, and Cypher has no way to write
// bytes, so a dump of the graph could not hold those.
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
