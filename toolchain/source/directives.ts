import { fromByteString } from "../../base/host/raw-text.ts";
import { BLOCK_COMMENT, OTHER_TOKENS, RAW_STRING_START } from "./literals.ts";

/** An include or a `#line` as it stands in a file, whether or not any unit executes it. */
export type Directive =
  /** `spelling` is null where a macro gives it. */
  | { readonly type: "include"; readonly line: number; readonly spelling: string | null }
  /** The physical line `nextLine` is to be called `number`, which is null where a macro gives it. */
  | { readonly type: "line"; readonly nextLine: number; readonly number: number | null };

const GAP = String.raw`(?:[ \t\f\v]|${BLOCK_COMMENT})*`;
const DIRECTIVE = new RegExp(
  String.raw`${GAP}(?:(?:include_next|include|import)\b${GAP}(<[^>\n]*>|"[^"\n]*"|)|(?:line\b|(?=\d))${GAP}(\d*))`,
  "y",
);
const TOKEN = String.raw`${BLOCK_COMMENT}|//[^\n]*|${RAW_STRING_START}[^]*?(?:\)\1"|$)|${OTHER_TOKENS}|%:|\?\?=|[^ \t\f\v]`;

const HASHES = new Set(["#", "%:", "??="]);

/** A quick test that errs towards yes. */
export function mayRenumberLines(text: string): boolean {
  return /(?:#|%:|\?\?=)(?:[ \t]|\\\r?\n)*(?:\/\*|line\b|\d+[ \t]*["\r\n])/.test(text);
}

/** `source` has one character for each byte. */
export function lexDirectives(source: string): Directive[] {
  const { text, lineAt } = spliceLines(source.replace(/^\xef\xbb\xbf/, ""));
  const directives: Directive[] = [];
  const tokens = new RegExp(TOKEN, "g");
  let atLineStart = true;
  for (let token = tokens.exec(text); token !== null; token = tokens.exec(text)) {
    const [spelled] = token;
    if (spelled.startsWith("/*")) continue;
    DIRECTIVE.lastIndex = tokens.lastIndex;
    const found = atLineStart && HASHES.has(spelled) ? DIRECTIVE.exec(text) : null;
    atLineStart = spelled === "\n";
    if (found === null) continue;
    const [, spelling, number] = found;
    tokens.lastIndex = DIRECTIVE.lastIndex;
    if (spelling !== undefined) {
      directives.push({
        type: "include",
        line: lineAt(token.index),
        spelling: fromByteString(spelling) || null,
      });
    } else {
      const nextLine = lineAt(text.indexOf("\n", tokens.lastIndex)) + 1;
      directives.push({ type: "line", nextLine, number: number ? Number(number) : null });
    }
  }
  return directives;
}

/** Joins continued lines. `lineAt` gives the physical line of a place in the result, for rising places. */
function spliceLines(source: string): { text: string; lineAt: (place: number) => number } {
  const lineStarts: number[] = [];
  let removed = 0;
  const text = `${source}\n`.replace(/(\\[ \t]*)?(?:\r\n?|\n)/g, (ending, backslash: unknown, at: number) => {
    const kept = backslash === undefined ? "\n" : "";
    removed += ending.length - kept.length;
    lineStarts.push(at + ending.length - removed);
    return kept;
  });
  let passed = 0;
  const lineAt = (place: number): number => {
    while ((lineStarts[passed] ?? Infinity) <= place) passed++;
    return passed + 1;
  };
  return { text, lineAt };
}
