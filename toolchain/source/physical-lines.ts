import { byId } from "../../base/collections.ts";
import type { IncludeOrLine } from "./directives.ts";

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
