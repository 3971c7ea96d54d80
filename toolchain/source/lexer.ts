/** A name, a literal, a mark, or a whole directive from its `#` on. */
export interface Token {
  readonly text: string;
  /** Its offset in the source. */
  readonly at: number;
}

// What is not closed runs to the end of its line or of the file, as for a compiler. So nothing is read twice.
const COMMENT = String.raw`/\*[^]*?(?:\*/|$)|//(?:[^\\\r\n]+|\\(?:\r?\n)?)*`;
const STRING = String.raw`"(?:[^"\\\r\n]+|\\\r\n|\\[^])*"?|'(?:[^'\\\r\n]+|\\\r\n|\\[^])*'?`;
const DIRECTIVE = String.raw`#(?:[^\\/"'\r\n]+|\\\r?\n|${COMMENT}|${STRING}|[^\r\n])*`;
const RAW_STRING = String.raw`(?:u8|[uUL])?R"([^\s()\\]{0,16})\([^]*?(?:\)\1"|$)`;
const TOKEN = new RegExp(
  String.raw`${COMMENT}|${DIRECTIVE}|${RAW_STRING}|[A-Za-z_$][\w$]*|\d(?:'?[\w.])*|${STRING}|::|[!-~]`,
  "g",
);
const COMMENT_OR_STRING = new RegExp(`(${STRING})|${COMMENT}`, "g");

/** The tokens of C or C++ as it is written, without comments. `source` has one character for each byte. */
export function tokensOf(source: string): Token[] {
  const tokens: Token[] = [];
  for (const { 0: text, index } of source.matchAll(TOKEN)) {
    if (text.length === 1 || text[0] !== "/") tokens.push({ text, at: index });
  }
  return tokens;
}

/** Whether an offset lies inside a comment, a literal or a directive. */
export function splitsToken(source: string, offset: number): boolean {
  for (const { 0: text, index } of source.matchAll(TOKEN))
    if (index + text.length > offset) return index < offset;
  return false;
}

export function isName(text: string | undefined): text is string {
  return text !== undefined && /^[A-Za-z_$][\w$]*$/.test(text);
}

/** A directive's keyword, and what follows it on one line and without comments. */
export function splitDirective(text: string): { keyword: string; argument: string } {
  const plain = text.replace(/\\\r?\n/g, "").replace(COMMENT_OR_STRING, (_, kept?: string) => kept ?? " ");
  const [, keyword = "", argument = ""] = /^#\s*(\w*)(.*)$/s.exec(plain) ?? [];
  return { keyword, argument: argument.trim().replace(/[ \t]{2,}|\t/g, " ") };
}

/** The lines of a text, each with its line end. */
export function linesOf(source: string): string[] {
  return source.match(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g) ?? [];
}
