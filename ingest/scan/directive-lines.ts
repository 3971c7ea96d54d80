import type { Lexing } from "./language.ts";
import { Unsupported } from "./unsupported.ts";

const SPLITTABLE = new Set(["/*", "//", "*/", "%:"]);
const NEWLINE = 10;
const BACKSLASH = 92;

const OUTSIDE_DIRECTIVE = /[#/"'%]/g;
const INSIDE_DIRECTIVE = /[\n/"']/g;
const REST_OF_LINE = /[^\\\n]*(?:\\\n?[^\\\n]*)*/y;
/** A literal that is not closed runs to the end of its line. */
const REST_OF_STRING = /[^"\\\n]*(?:\\[\s\S][^"\\\n]*)*"?/y;
const REST_OF_CHARACTER = /[^'\\\n]*(?:\\[\s\S][^'\\\n]*)*'?/y;
const RAW_STRING = /(?<=(?<![\w$])(?:u8|[uUL])?R)"(?:([^\s()\\]{0,16})\()?/y;
const DIGIT_SEPARATOR = /(?<=(?<![\w$.'])\.?\d[\w.']{0,255})'\w/y;
const UP_TO_HEADER_NAME = /[ \t]*(?:include|include_next|import)[ \t]*(?:<[^>\n]*>|"[^"\n]*")/y;

/** Whether a line continuation splits a comment delimiter or a digraph. */
function splitsToken(text: string): boolean {
  for (let at = text.indexOf("\\\n"); at !== -1; at = text.indexOf("\\\n", at + 2)) {
    if (SPLITTABLE.has(text.charAt(at - 1) + text.charAt(at + 2))) return true;
  }
  return false;
}

/** Normalizes line ends for the scanner. Throws `Unsupported` for text that it cannot lex safely. */
export function normalized(source: string, { trigraphs }: Lexing): string {
  let text = source.startsWith("\xef\xbb\xbf") ? source.slice(3) : source;
  if (text.includes("\r")) text = text.replaceAll("\r\n", "\n");
  if (text.includes("\\ ") || text.includes("\\\t")) text = text.replace(/\\[ \t]+\n/g, "\\\n");
  if (text.includes("\r") || text.includes("\0")) throw new Unsupported("an odd line end or a zero byte");
  if (splitsToken(text)) throw new Unsupported("a line that is continued inside a comment delimiter");
  if (trigraphs && /\?\?[=/']/.test(text)) throw new Unsupported("a trigraph");
  return text.endsWith("\n") && !text.endsWith("\\\n") ? text : `${text}\n\n`;
}

/**
 * Calls `visit` with the offset of each directive's `#`, and the start and end of the text after it. Jumps between the
 * characters that can open a directive, a comment or a literal, and looks back only from a `#`.
 */
export function forEachDirective(
  text: string,
  lexing: Lexing,
  visit: (hash: number, start: number, end: number) => void,
): void {
  let commentEnd = -1;
  let commentStartsLine = false;
  const startsLine = (position: number): boolean => {
    for (let before = position; before > 0; before--) {
      if (before === commentEnd) return commentStartsLine;
      const code = text.charCodeAt(before - 1);
      if (code === NEWLINE) {
        if (text.charCodeAt(before - 2) !== BACKSLASH) return true;
        before--;
      } else if (code !== 32 && code !== 9 && code !== 11 && code !== 12) {
        return false;
      }
    }
    return true;
  };

  for (let position = find(OUTSIDE_DIRECTIVE, text, 0); position !== -1; ) {
    const character = text[position];
    let next = position + 1;
    if (character === "#" || character === "%") {
      if (character === "%") next++;
      const isHash = character === "#" ? text[next] !== "#" : lexing.digraphs && text[position + 1] === ":";
      if (isHash && startsLine(position)) {
        const end = endOfDirective(text, next, lexing);
        visit(position, next, end);
        next = end;
      } else {
        next = position + 1;
      }
    } else {
      next = skip(text, position, lexing);
      if (character === "/" && text[position + 1] === "*") {
        commentStartsLine = startsLine(position);
        commentEnd = next;
      }
    }
    position = find(OUTSIDE_DIRECTIVE, text, next);
  }
}

function find(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex - 1 : -1;
}

/** Where a sticky pattern ends, or `from` if it does not match there. */
function after(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex : from;
}

function endOfDirective(text: string, start: number, lexing: Lexing): number {
  let position = find(INSIDE_DIRECTIVE, text, after(UP_TO_HEADER_NAME, text, start));
  while (position !== -1) {
    const endsLine = text.charCodeAt(position) === NEWLINE;
    if (endsLine && text.charCodeAt(position - 1) !== BACKSLASH) return position;
    const next = endsLine ? position + 1 : skip(text, position, lexing);
    if (text[position - 1] === "R" && text[position] === '"' && /[^\\]\n/.test(text.slice(position, next))) {
      throw new Unsupported("a raw string of several lines in a directive");
    }
    position = find(INSIDE_DIRECTIVE, text, next);
  }
  return text.length;
}

/** Returns the offset after the comment or literal that a `/`, `"` or `'` opens, if it opens one. */
function skip(text: string, position: number, lexing: Lexing): number {
  const character = text[position];
  if (character === "'") {
    const separates = lexing.digitSeparators && after(DIGIT_SEPARATOR, text, position) > position;
    return separates ? position + 1 : after(REST_OF_CHARACTER, text, position + 1);
  }
  if (character === '"') {
    RAW_STRING.lastIndex = position;
    const raw = lexing.rawStrings && text[position - 1] === "R" ? RAW_STRING.exec(text) : null;
    if (raw === null) return after(REST_OF_STRING, text, position + 1);
    if (raw[1] === undefined) throw new Unsupported("a raw string with a malformed delimiter");
    return pastClosing(`)${raw[1]}"`, text, RAW_STRING.lastIndex);
  }
  if (text[position + 1] === "*") return pastClosing("*/", text, position + 2);
  if (text[position + 1] !== "/") return position + 1;
  if (!lexing.lineComments) throw new Unsupported("// in C89");
  return after(REST_OF_LINE, text, position + 2);
}

function pastClosing(closing: string, text: string, from: number): number {
  const at = text.indexOf(closing, from);
  if (at === -1) throw new Unsupported("a comment or a raw string that is not closed");
  return at + closing.length;
}
