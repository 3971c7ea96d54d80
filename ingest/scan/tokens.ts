import { Unsupported } from "./unsupported.ts";

export interface Token {
  readonly kind: "name" | "number" | "string" | "character" | "header" | "punctuation";
  readonly text: string;
  /** Whether white space stands before it. */
  readonly spaced: boolean;
  /** A macro's name that was met inside that macro, and is never expanded. */
  readonly frozen: boolean;
}

const KINDS = ["string", "character", "name", "number", "punctuation"] as const;

const LONGEST_DIRECTIVE = 1e6;

const SPACE = /(?:[ \t\f\v]+|\/\*.*?\*\/|\/\/.*)+/sy;
const TOKEN = new RegExp(
  [
    String.raw`((?:u8|[uUL])?"(?:[^"\\]|\\.)*")`,
    String.raw`((?:u8|[uUL])?'(?:[^'\\]|\\.)*')`,
    String.raw`([A-Za-z_$\x80-\xff][\w$\x80-\xff]*)`,
    String.raw`(\.?\d(?:[eEpP][-+]|'\w|[\w.$])*)`,
    String.raw`(\.\.\.|<<=|>>=|<=>|->|\+\+|--|<<|>>|&&|\|\||##|::|[-+*/%&|^<>=!]=|%:|[^"'\\])`,
  ].join("|"),
  "sy",
);
const HEADER_NAME = /<[^<>]*>|"[^"]*"/y;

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
  for (let position = 0; position < text.length; ) {
    SPACE.lastIndex = position;
    const spaced = SPACE.test(text);
    if (spaced) position = SPACE.lastIndex;
    if (position === text.length) break;
    const next =
      (place === "condition" && headerNameAt(text, position, tokens)) || tokenAt(text, position, spaced);
    tokens.push(next);
    position += next.text.length;
  }
  return tokens;
}

function headerNameAt(text: string, position: number, before: readonly Token[]): Token | undefined {
  if (before.at(-1)?.text !== "(" || !/^__has_include(_next)?$/.test(before.at(-2)?.text ?? ""))
    return undefined;
  HEADER_NAME.lastIndex = position;
  const name = HEADER_NAME.exec(text)?.[0];
  return name === undefined ? undefined : token("header", name);
}

function tokenAt(text: string, position: number, spaced: boolean): Token {
  TOKEN.lastIndex = position;
  const match = TOKEN.exec(text);
  const kind = KINDS.find((_, index) => match?.[index + 1] !== undefined);
  if (match === null || kind === undefined)
    throw new Unsupported("a stray quote or backslash in a directive");
  if (match[0] === "%:") throw new Unsupported("a digraph in a macro");
  if (kind === "name" && /^(u8|[uUL])?R"/.test(match[0] + text[TOKEN.lastIndex])) {
    throw new Unsupported("a raw string in a macro");
  }
  return token(kind, match[0], spaced);
}
