// File names are bytes, and an old source may name a header in Latin-1. So that such a name can be opened again,
// each byte that is not part of valid UTF-8 is carried as the lone surrogate U+DC00 + byte.
import { isUtf8 } from "node:buffer";

const CARRIED_BYTE = /[\udc80-\udcff]/gu;

export function fromBytes(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  return bytes.toString("latin1").replace(/[\xc2-\xf4][\x80-\xbf]+|[\x80-\xff]/g, (run) => {
    const sequence = Buffer.from(run, "latin1");
    return isUtf8(sequence)
      ? sequence.toString()
      : String.fromCharCode(...Array.from(sequence, (byte) => 0xdc00 + byte));
  });
}

/** For text that was read with one character for each byte. */
export function fromByteString(text: string): string {
  return fromBytes(Buffer.from(text, "latin1"));
}

export function toBytes(text: string): Buffer {
  if (text.search(CARRIED_BYTE) === -1) return Buffer.from(text);
  const pieces = text.split(/([\udc80-\udcff])/u);
  return Buffer.concat(pieces.map((piece, index) => Buffer.from(piece, index % 2 === 1 ? "latin1" : "utf8")));
}

/** Text fit to store and show, in which each carried byte is read as Latin-1. */
export function toDisplay(text: string): string {
  return text.replace(CARRIED_BYTE, (carried) => String.fromCharCode(carried.charCodeAt(0) - 0xdc00));
}
