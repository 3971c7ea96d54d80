// A unit set's words as little-endian bytes. The driver sends only an Int8Array as bytes.
import type { UnitSet } from "../../schema/unit-set.ts";

export function setToBytes(set: UnitSet): Int8Array {
  const bytes = new DataView(new ArrayBuffer(set.byteLength));
  for (const [index, word] of set.entries()) bytes.setUint32(index * 4, word, true);
  return new Int8Array(bytes.buffer);
}

export function setFromBytes({ buffer, byteOffset, byteLength }: Int8Array): UnitSet {
  const bytes = new DataView(buffer, byteOffset, byteLength);
  return new Uint32Array(byteLength / 4).map((_, index) => bytes.getUint32(index * 4, true)) as UnitSet;
}
