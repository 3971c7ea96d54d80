import { fromByteString } from "../../base/host/raw-text.ts";
import { directivesOf, isInclude } from "./lexer.ts";

/** An include or a `#line` as written in a file, whether or not any unit executes it. */
export type IncludeOrLine =
  /** `spelling` is null for a computed include. */
  | { readonly type: "include"; readonly line: number; readonly spelling: string | null }
  /** Renumbers the physical line `nextLine` to `number`, which is null if it comes from a macro. */
  | { readonly type: "line"; readonly nextLine: number; readonly number: number | null };

/** A quick test that may give false positives. */
export function mayRenumberLines(text: string): boolean {
  return /(?:#|%:|\?\?=)(?:[ \t]|\\\r?\n)*(?:\/\*|line\b|\d+[ \t]*["\r\n])/.test(text);
}

/** `source` has one character for each byte. */
export function lexDirectives(source: string): IncludeOrLine[] {
  return directivesOf(source).flatMap((directive): IncludeOrLine[] => {
    const { keyword, line, lastLine, operands } = directive;
    const { kind, text = "" } = operands[0] ?? {};
    if (isInclude(directive))
      return [{ type: "include", line, spelling: kind === "header" ? fromByteString(text) : null }];
    if (keyword !== "line" && (keyword !== "" || kind !== "number")) return [];
    return [{ type: "line", nextLine: lastLine + 1, number: /^\d+$/.test(text) ? Number(text) : null }];
  });
}
