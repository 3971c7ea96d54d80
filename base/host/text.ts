// Reads text files in UTF-8 or UTF-16, with any line ends.
import { readFileSync } from "node:fs";
import type { Place, Problem } from "../../schema/diagnostic.ts";

/** By the byte-order mark or, in UTF-16 without one, by the zero byte of the first character. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return "utf-16be";
  return "utf-8";
}

/** Replaces bytes that were not valid in the file's encoding. */
export const UNDECODABLE = "\ufffd";

export function readText(path: string): string {
  const bytes = readFileSync(path);
  return new TextDecoder(encodingOf(bytes)).decode(bytes);
}

/** The text in pieces, for files too large for one string. */
export async function* decodeStream(stream: AsyncIterable<Uint8Array>): AsyncGenerator<string> {
  let decoder: TextDecoder | undefined;
  let start: Uint8Array = new Uint8Array();
  for await (const chunk of stream) {
    const bytes = decoder === undefined ? Buffer.concat([start, chunk]) : chunk;
    // A pipe may give one byte at first, and the encoding shows in two.
    if (decoder === undefined && bytes.length < 2) {
      start = bytes;
      continue;
    }
    decoder ??= new TextDecoder(encodingOf(bytes));
    yield decoder.decode(bytes, { stream: true });
  }
  yield decoder?.decode() ?? new TextDecoder().decode(start);
}

export interface Line {
  readonly text: string;
  /** From 1. */
  readonly number: number;
}

/** Windows turns a program's `\r\n` into `\r\r\n`. */
const LINE_END = /\r{0,2}\n|\r/;

export function withLineFeeds(text: string): string {
  return text.split(LINE_END).join("\n");
}

/** A line of more than `longest` characters is dropped, and reported to `onTooLong`. */
export async function* linesOf(
  chunks: AsyncIterable<string>,
  { longest = Infinity, onTooLong }: { longest?: number; onTooLong?: (number: number) => void } = {},
): AsyncGenerator<Line> {
  let number = 1;
  let started = "";
  let returns = "";
  for await (const chunk of chunks) {
    const whole: string = returns + chunk;
    // The next chunk may start with their line feed.
    returns = /\r*$/.exec(whole.slice(-2))?.[0] ?? "";
    const pieces = whole.slice(0, whole.length - returns.length).split(LINE_END);
    const last = pieces.pop() ?? "";
    for (const piece of pieces) {
      const text = started + piece;
      if (text.length > longest) onTooLong?.(number);
      else yield { text, number };
      number++;
      started = "";
    }
    if (started.length <= longest) started += last;
  }
  if (started.length > longest) onTooLong?.(number);
  else if (started !== "") yield { text: started, number };
}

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
