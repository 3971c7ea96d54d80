import { INPUT_LIMITS } from "../limits.ts";

/** The text of a top-level object, or unexpected text between objects. */
interface JsonPiece {
  readonly kind: "object" | "too long" | "unfinished" | "stray";
  readonly text: string;
  readonly line: number;
}

/** Most of a database is string content, which a regex skips faster than a loop. */
const END_OF_PLAIN_TEXT = /["\\\n]/g;
const BETWEEN_OBJECTS = /[\s,[\]]/;

/**
 * Splits a stream into top-level `{…}` objects, one in memory at a time. Commas and brackets between them are ignored,
 * so a trailing comma and concatenated `clang -MJ` fragments work. Stops after an unfinished or stray piece.
 */
export async function* jsonObjects(chunks: AsyncIterable<string>): AsyncGenerator<JsonPiece> {
  let line = 1;
  let startLine = 1;
  let depth = 0;
  let inArray = false;
  let inString = false;
  let escaped = false;
  let earlier = "";
  for await (const chunk of chunks) {
    let start = 0;
    for (let index = 0; index < chunk.length; index++) {
      if (inString && !escaped) {
        END_OF_PLAIN_TEXT.lastIndex = index;
        if (!END_OF_PLAIN_TEXT.test(chunk)) break;
        index = END_OF_PLAIN_TEXT.lastIndex - 1;
      }
      const character = chunk.charAt(index);
      if (character === "\n") line++;
      if (inString) {
        inString = escaped || character !== '"';
        escaped = !escaped && character === "\\";
      } else if (character === "{") {
        if (depth++ === 0) [start, startLine] = [index, line];
      } else if (depth === 0) {
        if (character === "[" || character === "]") inArray = character === "[";
        if (BETWEEN_OBJECTS.test(character)) continue;
        yield { kind: "stray", text: chunk.slice(index, index + 40).split(/[\r\n]/)[0] ?? "", line };
        return;
      } else if (character === '"') {
        inString = true;
      } else if (character === "}" && --depth === 0) {
        const text = earlier + chunk.slice(start, index + 1);
        yield { kind: text.length > INPUT_LIMITS.record ? "too long" : "object", text, line: startLine };
        earlier = "";
      }
    }
    if (depth > 0 && earlier.length <= INPUT_LIMITS.record) earlier += chunk.slice(start);
  }
  if (depth > 0 || inArray) yield { kind: "unfinished", text: earlier, line: startLine };
}

/** `JSON.parse` that allows trailing commas. */
export function parseLeniently(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return JSON.parse(text.replace(/("[^"\\]*(?:\\.[^"\\]*)*")|,(?=\s*[}\]])/g, "$1"));
  }
}
