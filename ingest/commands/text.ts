// The one place where the encoding of a build description is worked out.
import { readFileSync } from "node:fs";
import type { Place, Problem } from "../../schema/diagnostic.ts";

/** By the byte-order mark or, in UTF-16 without one, by the zero byte of the first character. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return "utf-16be";
  return "utf-8";
}

/** Stands for bytes that were not valid in the file's encoding. */
export const UNDECODABLE = "\ufffd";

export function readText(path: string): string {
  const bytes = readFileSync(path);
  return new TextDecoder(encodingOf(bytes)).decode(bytes);
}

/** The text in pieces, for files too large for one string. */
export async function* decodeStream(stream: AsyncIterable<Uint8Array>): AsyncGenerator<string> {
  let decoder: TextDecoder | undefined;
  for await (const bytes of stream) {
    decoder ??= new TextDecoder(encodingOf(bytes));
    yield decoder.decode(bytes, { stream: true });
  }
  yield decoder?.decode() ?? "";
}

export interface Line {
  readonly text: string;
  /** From 1. */
  readonly number: number;
}

const LINE_END = /\r*\n|\r/;

export async function* linesOf(chunks: AsyncIterable<string>): AsyncGenerator<Line> {
  let number = 1;
  let rest = "";
  for await (const chunk of chunks) {
    const end = chunk.lastIndexOf("\n") + 1;
    if (end > 0) {
      const texts = (rest + chunk.slice(0, end)).split(LINE_END).slice(0, -1);
      for (const text of texts) yield { text, number: number++ };
      rest = "";
    }
    rest += chunk.slice(end);
  }
  if (rest !== "") for (const text of rest.split(LINE_END)) yield { text, number: number++ };
}

/** The line of the first bytes that could not be decoded. */
export function firstUndecodableLine(text: string): number | undefined {
  const at = text.indexOf(UNDECODABLE);
  return at === -1 ? undefined : text.slice(0, at).split(LINE_END).length;
}

export function badEncoding(place: Place): Problem {
  return {
    code: "bad-encoding",
    severity: "warning",
    message: "the file is neither UTF-8 nor UTF-16, so paths with accents cannot be found",
    place,
    remedy: "convert it to UTF-8, for example with iconv",
  };
}
