// Patterns for the tokens inside which a `#` or a quote means nothing.

/** Captures the delimiter. */
export const RAW_STRING_START = String.raw`(?:u8|[uUL])?R"([^\s()\\]{0,16})\(`;

/** It cannot be stretched to a later end, as a lazy pattern would be when what follows does not match. */
export const BLOCK_COMMENT = String.raw`/\*[^*]*(?:\*+[^/*][^*]*)*(?:\*+/|\**$)`;

/**
 * One that is not closed runs to the end of its line, as it does for compilers. Its end is told by the backslashes
 * before it, since a loop over the escapes would overflow the stack on the millions that embedded data can have.
 */
function literalIn(quote: string): string {
  const end = String.raw`(?:${quote}|(?![^\n])|(?=\\(?!.)))`;
  return String.raw`${quote}[^${quote}\\\n]*[^\n]*?(?<!\\)(?:\\\\)*${end}`;
}

export const STRING = literalIn('"');

/** Names come before numbers and numbers before quotes, so that the `'` in `1'000` opens no character. */
export const OTHER_TOKENS = String.raw`[A-Za-z_$][\w$]*|\d(?:'?[\w.])*|${STRING}|${literalIn("'")}`;
