import { fromByteString } from "../../../base/host/raw-text.ts";
import { formatBytes } from "../../../schema/bytes.ts";
import type { IncludeKind } from "../../../schema/snapshot.ts";
import {
  DEEPEST_INCLUDE,
  LimitExceeded,
  LONGEST_LINE,
  MAX_DEEP_INCLUDES,
  MAX_INCLUDES,
  TOO_MANY_INCLUDES,
} from "../../process/limits.ts";
import { OTHER_TOKENS, RAW_STRING_START } from "../../source/lexer.ts";

/** `builtIn` means that the event is in the compiler's preamble, where forced includes are read. */
export type OutputEvent =
  | {
      readonly type: "directive";
      readonly kind: IncludeKind;
      readonly spelling: string;
      readonly line: number;
      readonly builtIn: boolean;
      /** Compilers differ in how they count the lines of a raw string, so after one `line` may be off. */
      readonly afterRawString: boolean;
    }
  | { readonly type: "enter"; readonly name: string; readonly system: boolean; readonly builtIn: boolean }
  | { readonly type: "leave" };

const MARKER = /# (\d+) "([^"\\\n]*(?:\\.[^"\\\n]*)*)"(?: ([12]))?( 3)?/y;
const DIRECTIVE = /#(include|include_next|import) (<[^>\n]*>|"[^"\n]*")/y;
const TOKEN_OR_LINE_END = new RegExp(String.raw`${RAW_STRING_START}|${OTHER_TOKENS}|\n`, "g");
const BUILT_IN = /^<(built-in|command[- ]line)>$/;
const LEAVE: OutputEvent = { type: "leave" };

/** Decodes the C escapes in a file name that a compiler printed, given one character for each byte. */
function unescapeName(escaped: string): string {
  const named: Record<string, string> = { n: "\n", t: "\t" };
  return fromByteString(
    escaped.replace(/\\([0-7]{3}|.)/g, (_, code: string) =>
      code.length === 3 ? String.fromCharCode(Number.parseInt(code, 8)) : (named[code] ?? code),
    ),
  );
}

/**
 * Extracts directives and line markers from streamed `-E -dI` output. That is megabytes per unit, so this jumps from
 * one `#` to the next and otherwise looks only for raw strings, the only tokens that can contain a line like these.
 */
export class OutputReader {
  readonly events: OutputEvent[] = [];
  /** Whether there was any line marker. */
  started = false;
  readonly #countsRawLines: boolean;
  #unfinishedLine = "";
  #line = 0;
  #directives = 0;
  #depth = 0;
  #deepEntries = 0;
  #builtIn = false;
  #sawRawLines = false;
  #rawStringEnd: string | undefined;

  /** gcc counts the lines inside a raw string, while clang corrects the line number afterwards. */
  constructor(countsRawLines: boolean) {
    this.#countsRawLines = countsRawLines;
  }

  write(chunk: Buffer): void {
    const end = chunk.lastIndexOf(0x0a) + 1;
    if (end > 0) {
      this.#read(this.#unfinishedLine + chunk.toString("latin1", 0, end));
      this.#unfinishedLine = "";
    }
    this.#unfinishedLine += chunk.toString("latin1", end);
    if (this.#unfinishedLine.length > LONGEST_LINE)
      throw new LimitExceeded(`one line of it expands to more than ${formatBytes(LONGEST_LINE)}`);
    if (this.#deepEntries > MAX_DEEP_INCLUDES)
      throw new LimitExceeded(`its includes nest ${DEEPEST_INCLUDE} deep again and again`);
    // An include gives at most three events, while a source can hold any number of markers.
    if (this.#directives > MAX_INCLUDES || this.events.length > 4 * MAX_INCLUDES)
      throw new LimitExceeded(TOO_MANY_INCLUDES);
  }

  /** `text` is whole lines. */
  #read(text: string): void {
    const find = (needle: string, from: number): number => {
      const at = text.indexOf(needle, from);
      return at === -1 ? text.length : at;
    };
    // Cached, so that a long line with many raw strings is searched only once.
    let lineEnd = -1;
    const lineEndFrom = (from: number): number => {
      if (lineEnd < from) lineEnd = find("\n", from);
      return lineEnd;
    };
    let counted = 0;
    const countLines = (upTo: number): void => {
      for (let at = lineEndFrom(counted); at < upTo; at = lineEndFrom(at + 1)) this.#line++;
      counted = upTo;
    };
    let position = 0;
    let tokenStart = 0;
    let nextHash = -1;
    let nextRaw = -1;
    while (position < text.length) {
      if (this.#rawStringEnd !== undefined) {
        const end = find(this.#rawStringEnd, position);
        countLines(position);
        if (lineEndFrom(position) < end) this.#sawRawLines = true;
        if (!this.#countsRawLines) counted = end;
        if (end === text.length) break;
        position = tokenStart = end + this.#rawStringEnd.length;
        this.#rawStringEnd = undefined;
        continue;
      }
      if (nextHash < position) nextHash = find("#", position);
      if (nextRaw < position) nextRaw = find('R"', position);
      if (nextRaw < nextHash) {
        position = this.#seekRawString(
          text,
          tokenStart + text.slice(tokenStart, nextRaw).lastIndexOf("\n") + 1,
        );
      } else if (nextHash > 0 && text[nextHash - 1] !== "\n") {
        position = nextHash + 1;
      } else if (this.#readMarker(text, nextHash)) {
        position = counted = find("\n", nextHash) + 1;
      } else {
        countLines(nextHash);
        position = this.#readDirective(text, nextHash) ? find("\n", nextHash) : nextHash + 1;
      }
    }
    countLines(text.length);
  }

  /** Returns the offset after the opening of the line's next raw string, or after the line. */
  #seekRawString(text: string, from: number): number {
    TOKEN_OR_LINE_END.lastIndex = from;
    let token = TOKEN_OR_LINE_END.exec(text);
    while (token !== null && token[0] !== "\n" && token[1] === undefined)
      token = TOKEN_OR_LINE_END.exec(text);
    if (token?.[1] !== undefined) this.#rawStringEnd = `)${token[1]}"`;
    return token === null ? text.length : TOKEN_OR_LINE_END.lastIndex;
  }

  #readMarker(text: string, at: number): boolean {
    MARKER.lastIndex = at;
    const marker = MARKER.exec(text);
    if (marker === null) return false;
    const [, line, name = "", move, system] = marker;
    if (move === "1") {
      this.events.push({ type: "enter", name: unescapeName(name), system: !!system, builtIn: this.#builtIn });
      if (++this.#depth > DEEPEST_INCLUDE) this.#deepEntries++;
    } else if (move === "2") {
      this.#depth--;
      this.events.push(LEAVE);
    }
    this.started = true;
    this.#line = Number(line);
    this.#builtIn = BUILT_IN.test(name);
    this.#sawRawLines = false;
    return true;
  }

  #readDirective(text: string, at: number): boolean {
    DIRECTIVE.lastIndex = at;
    const directive = DIRECTIVE.exec(text);
    if (directive === null) return false;
    const [, keyword, spelling = ""] = directive;
    this.#directives++;
    this.events.push({
      type: "directive",
      kind: keyword === "include" ? "include" : keyword === "import" ? "import" : "include_next",
      // Decoding also makes a copy, where a slice would keep the whole chunk alive.
      spelling: fromByteString(spelling),
      line: this.#line,
      builtIn: this.#builtIn,
      afterRawString: this.#sawRawLines,
    });
    return true;
  }
}
