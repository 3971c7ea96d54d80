// Lexes C and C++ source as gcc and clang do. It ignores the language standard, so it always accepts raw strings and
// digit separators. The text may be decoded, or have one character per byte.

interface Token {
  readonly kind: "name" | "number" | "string" | "character" | "header" | "punctuation";
  /** With continued lines joined. */
  readonly text: string;
  /** The physical line on which it starts. */
  readonly line: number;
}

export interface Directive {
  readonly kind: "directive";
  /** Empty for a line marker and for a `#` alone. */
  readonly keyword: string;
  readonly operands: readonly Token[];
  /** The operands, with one space wherever white space or a comment separates them. */
  readonly argument: string;
  /** The physical lines of its `#` and of its end. */
  readonly line: number;
  readonly lastLine: number;
}

interface Lexed {
  /** The directives, and the tokens between them. */
  readonly pieces: readonly (Token | Directive)[];
  /** The physical lines that do not end inside a comment or a literal, or with a continuation. */
  readonly lineEnds: ReadonlySet<number>;
}

/** Captures the delimiter. */
export const RAW_STRING_START = String.raw`(?:u8|[uUL])?R"([^\s()\\]{0,16})\(`;
/** Unlike a lazy pattern, this cannot backtrack to a later comment's end when what follows does not match. */
export const BLOCK_COMMENT = String.raw`/\*[^*]*(?:\*+[^/*][^*]*)*(?:\*+/|\**$)`;

/**
 * An unclosed literal runs to the end of its line, as in compilers. The end is found by counting the backslashes before
 * a quote, since a loop over escapes would overflow the stack on the millions in embedded data.
 */
function literalIn(quote: string): string {
  const end = String.raw`(?:${quote}|(?![^\n])|(?=\\(?!.)))`;
  return String.raw`${quote}[^${quote}\\\n]*[^\n]*?(?<!\\)(?:\\\\)*${end}`;
}

export const STRING = literalIn('"');
const CHARACTER = literalIn("'");
const NAME = String.raw`[A-Za-z_$\x80-\uffff][\w$\x80-\uffff]*`;
const NUMBER = String.raw`\.?\d[\w.$]*(?:(?:(?<=[eEpP])[-+]|'\w)[\w.$]*)*`;
/** Names come before numbers and numbers before quotes, so that the `'` in `1'000` opens no character. */
export const OTHER_TOKENS = `${NAME}|${NUMBER}|${STRING}|${CHARACTER}`;

/** The first match wins. */
const PATTERNS = {
  newline: String.raw`\n`,
  space: String.raw`[ \t\f\v\0]+|${BLOCK_COMMENT}|//[^\n]*`,
  rawStringStart: RAW_STRING_START.replace("([", "(?:["),
  string: `(?:u8|[uUL])?${STRING}`,
  character: `(?:u8|[uUL])?${CHARACTER}`,
  name: NAME,
  number: NUMBER,
  punctuation: String.raw`\.\.\.|<<=|>>=|<=>|->|\+\+|--|<<|>>|&&|\|\||##|::|[-+*/%&|^<>=!]=|%:%:|%:|\?\?=|[^]`,
};
const KINDS = Object.keys(PATTERNS) as (keyof typeof PATTERNS)[];
const LEXEME = new RegExp(`(${Object.values(PATTERNS).join(")|(")})`, "y");
const HEADER_NAME = /<[^>\n]*>|"[^"\n]*"/y;
const HASHES = new Set(["#", "%:", "??="]);

interface Lexeme {
  readonly kind: keyof typeof PATTERNS | "header";
  readonly text: string;
}

/** The lexeme at `position`, in text with continued lines joined. In a header name, `/*` starts no comment. */
export function lexemeAt(text: string, position: number, expectsHeaderName: boolean): Lexeme {
  HEADER_NAME.lastIndex = position;
  const name = expectsHeaderName ? HEADER_NAME.exec(text)?.[0] : undefined;
  if (name !== undefined) return { kind: "header", text: name };
  LEXEME.lastIndex = position;
  const match = LEXEME.exec(text) ?? [""];
  return { kind: KINDS[match.indexOf(match[0], 1) - 1] ?? "punctuation", text: match[0] };
}

export function followsHasInclude(before: readonly { readonly text: string }[]): boolean {
  return before.at(-1)?.text === "(" && /^__has_include(_next)?$/.test(before.at(-2)?.text ?? "");
}

export function isInclude({ keyword }: { readonly keyword: string | null }): boolean {
  return keyword === "include" || keyword === "include_next" || keyword === "import";
}

export function lex(source: string): Lexed {
  const { text, splices } = joinContinuedLines(source.replace(/^(\xef\xbb\xbf|\ufeff)/, ""));
  const pieces: (Token | Directive)[] = [];
  const lineEnds = new Set<number>();
  let directive: { keyword: string; operands: Token[]; argument: string; line: number } | undefined;
  let [newlines, passedSplices, startsLine, spaced] = [0, 0, true, false];
  for (let position = 0; position < text.length; ) {
    while ((splices[passedSplices] ?? Infinity) <= position) passedSplices++;
    const line = 1 + newlines + passedSplices;
    const lexeme = lexemeAt(text, position, directive !== undefined && expectsHeaderName(directive));
    const { kind, text: spelled } =
      lexeme.kind === "rawStringStart" ? rawStringAt(text, position, lexeme.text, splices) : lexeme;
    position += spelled.length;
    for (let at = spelled.indexOf("\n"); at !== -1; at = spelled.indexOf("\n", at + 1)) newlines++;
    if (kind === "newline") lineEnds.add(line);
    else if (kind === "space" || kind === "rawStringStart") spaced = true;
    else if (startsLine && HASHES.has(spelled)) directive = { keyword: "", operands: [], argument: "", line };
    else if (directive === undefined) pieces.push({ kind, text: spelled, line });
    else if (kind === "name" && directive.keyword + directive.argument === "") directive.keyword = spelled;
    else {
      directive.argument += spaced && directive.operands.length > 0 ? ` ${spelled}` : spelled;
      directive.operands.push({ kind, text: spelled, line });
    }
    if (kind !== "space") [startsLine, spaced] = [kind === "newline", false];
    if (directive !== undefined && (kind === "newline" || position === text.length)) {
      pieces.push({ kind: "directive", ...directive, lastLine: line });
      directive = undefined;
    }
  }
  return { pieces, lineEnds };
}

function expectsHeaderName(directive: Pick<Directive, "keyword" | "operands">): boolean {
  const { keyword, operands } = directive;
  if (isInclude(directive)) return operands.length === 0;
  return (keyword === "if" || keyword === "elif") && followsHasInclude(operands);
}

/** Line continuations do not apply in a raw string, so a closing delimiter split by one does not close it. */
function rawStringAt(text: string, position: number, start: string, splices: readonly number[]): Lexeme {
  const closing = `)${start.slice(start.indexOf('"') + 1, -1)}"`;
  const isSplit = (at: number): boolean =>
    splices.some((splice) => splice > at && splice < at + closing.length);
  let end = text.indexOf(closing, position + start.length);
  while (end !== -1 && isSplit(end)) end = text.indexOf(closing, end + 1);
  return { kind: "string", text: text.slice(position, end === -1 ? undefined : end + closing.length) };
}

/** The text ends in a line feed. `splices` are the positions in it at which a line was joined to the next. */
function joinContinuedLines(source: string): { text: string; splices: number[] } {
  const splices: number[] = [];
  let removed = 0;
  const text = `${source}\n`.replace(/\r\n?/g, "\n").replace(/\\[ \t\f\v]*\n/g, (splice, at: number) => {
    splices.push(at - removed);
    removed += splice.length;
    return "";
  });
  return { text, splices };
}

export function directivesOf(source: string): Directive[] {
  return lex(source).pieces.filter((piece) => piece.kind === "directive");
}

/** The text of each token outside directives. Operators are split into characters, so `>>` closes two templates. */
export function codeWords({ pieces }: Lexed): string[] {
  return pieces.flatMap((piece) => {
    if (piece.kind === "directive") return [];
    return piece.kind === "punctuation" && piece.text !== "::" ? [...piece.text] : piece.text;
  });
}

export function isName(text: string | undefined): text is string {
  return text !== undefined && /^[A-Za-z_$][\w$]*$/.test(text);
}

/** The physical lines of a text, each with its line end. */
export function linesOf(source: string): string[] {
  return source.match(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g) ?? [];
}
