import { byId } from "../base/collections.ts";

/**
 * Finds the new number of one of several identical lines after an edit, or undefined if it is gone. `before` and
 * `after` list their line numbers in order. They are assumed to keep their order and to move as little as possible.
 * `deleting` lists the lines of the file, identical or not, that the edit was meant to delete.
 */
export function lineAfterEdit(
  line: number,
  before: readonly number[],
  after: readonly number[],
  deleting: readonly number[] = [],
): number | undefined {
  const position = before.indexOf(line);
  if (position < 0) return undefined;
  if (before.length <= after.length) return after[positionsIn(after, before)[position] ?? -1];
  return after[positionsIn(before, after, deleting).indexOf(position)];
}

/**
 * For each line of the shorter list, the index of its match in the longer. Each unmatched line shifts those below it by
 * one. So may each line in `deleting`, so matching one of those costs as much as all these shifts.
 */
function positionsIn(
  longer: readonly number[],
  shorter: readonly number[],
  deleting: readonly number[] = [],
): number[] {
  let next = 0;
  return shorter.map((line, index) => {
    const gapAt = (position: number): number => {
      const partner = byId(longer, position);
      const penalty = deleting.includes(partner) ? deleting.length - 0.5 : 0;
      return Math.abs(partner - (position - index) - line) + penalty;
    };
    const fitting = longer
      .map((_, position) => position)
      .slice(next, longer.length - shorter.length + index + 1);
    next = fitting.reduce((best, position) => (gapAt(position) < gapAt(best) ? position : best)) + 1;
    return next - 1;
  });
}

/** The distinct lines of the directives, in order. 0 means no line. */
export function directiveLines(directives: readonly { readonly line: number | null }[]): number[] {
  return [...new Set(directives.map(({ line }) => line ?? 0))].sort((left, right) => left - right);
}
