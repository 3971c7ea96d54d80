import { byId } from "../../base/collections.ts";
import type { IncludeOrLine } from "./directives.ts";

/**
 * Follows one reading of a file, and finds the physical line of each include that the compiler reports.
 *
 * After `#line` the compiler's line is not the physical one, and its output does not say which `#line` it obeyed.
 * So take the next directive of that spelling which would be on the reported line under the renumbering in force,
 * or under one that stands between the last include and it.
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
