import { followsHasInclude, lexemeAt } from "../../toolchain/source/lexer.ts";
import { Unsupported } from "./unsupported.ts";

export interface Token {
  readonly kind: "name" | "number" | "string" | "character" | "header" | "punctuation";
  readonly text: string;
  /** Whether white space precedes it. */
  readonly spaced: boolean;
  /** A macro's name inside its own expansion, which is never expanded ("painted blue"). */
  readonly frozen: boolean;
}

const LONGEST_DIRECTIVE = 1e6;
const CLOSED_LITERAL = /^\w*(["'])(?:[^\\]|\\.)*\1$/s;

export function token(kind: Token["kind"], text: string, spaced = false): Token {
  return { kind, text, spaced, frozen: false };
}

export function withSpace(original: Token, spaced: boolean): Token {
  return original.spaced === spaced ? original : { ...original, spaced };
}

/**
 * Splits what follows a directive's keyword, with continued lines already joined. Only in a condition is the
 * operand of `__has_include` a header name, in which nothing is expanded and `//` starts no comment.
 */
export function tokenize(text: string, place: "condition" | "elsewhere" = "elsewhere"): Token[] {
  if (text.length > LONGEST_DIRECTIVE) throw new Unsupported("a directive of over a megabyte");
  const tokens: Token[] = [];
  let spaced = false;
  for (let position = 0; position < text.length; ) {
    const { kind, text: spelled } = lexemeAt(
      text,
      position,
      place === "condition" && followsHasInclude(tokens),
    );
    position += spelled.length;
    if (kind === "rawStringStart" || (kind === "name" && /^(u8|[uUL])?R"$/.test(spelled + text[position])))
      throw new Unsupported("a raw string in a macro");
    if (spelled.startsWith("%:")) throw new Unsupported("a digraph in a macro");
    if (spelled === "\\" || ((kind === "string" || kind === "character") && !CLOSED_LITERAL.test(spelled)))
      throw new Unsupported("a stray quote or backslash in a directive");
    const isSpace = kind === "space" || kind === "newline";
    if (!isSpace) tokens.push(token(kind, spelled, spaced));
    spaced = isSpace;
  }
  return tokens;
}
