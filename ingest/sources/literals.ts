// Patterns for the tokens inside which a `#` or a quote means nothing.

/** Captures the delimiter. */
export const RAW_STRING_START = String.raw`(?:u8|[uUL])?R"([^\s()\\]{0,16})\(`;

/** Names come before numbers and numbers before quotes, so that the `'` in `1'000` opens no character. */
export const OTHER_TOKENS = String.raw`[A-Za-z_$][\w$]*|\d(?:'?[\w.])*|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'`;
