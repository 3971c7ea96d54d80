import { byId } from "../../base/collections.ts";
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

/**
 * Finds the physical line of each include that the compiler reports, for one inclusion of a file. After `#line` the
 * reported line is not the physical one, and the output does not say which `#line` applied. So take the next directive
 * with that spelling which lands on the reported line under the current renumbering, or under a `#line` since the last
 * include.
 */
export function physicalLineFinder(
  directives: readonly IncludeOrLine[],
): (spelling: string, reportedLine: number) => number {
  let next = 0;
  let shift = 0;
  return (spelling, reportedLine) => {
    const shifts = new Set([shift]);
    let found: { index: number; line: number } | undefined;
    for (let index = next; index < directives.length; index++) {
      const directive = byId(directives, index);
      if (directive.type === "line") {
        if (directive.number !== null) shifts.add(directive.number - directive.nextLine);
      } else if (directive.spelling === null || directive.spelling === spelling) {
        const fits = shifts.has(reportedLine - directive.line);
        if (fits || found === undefined) found = { index, line: directive.line };
        if (fits) break;
      }
    }
    if (found === undefined) return reportedLine;
    next = found.index + 1;
    shift = reportedLine - found.line;
    return found.line;
  };
}
