import { byId } from "../base/collections.ts";

/**
 * Where one of some equal lines stands after an edit, or undefined if it is gone. `before` and `after` are the rising
 * numbers of all of them. Equal lines keep their order; where some came or went, the others are taken to have moved
 * as little as they can. `doomed` are the lines of the file, equal or not, that someone set out to delete.
 */
export function lineAfterEdit(
  line: number,
  before: readonly number[],
  after: readonly number[],
  doomed: readonly number[] = [],
): number | undefined {
  const position = before.indexOf(line);
  if (position < 0) return undefined;
  if (before.length <= after.length) return after[positionsIn(after, before)[position] ?? -1];
  return after[positionsIn(before, after, doomed).indexOf(position)];
}

/**
 * For each line of the shorter list, the position of its partner in the longer. Each line without a partner moves those
 * below it by one. So may each doomed line, and a doomed partner must fit better than that accounts for.
 */
function positionsIn(
  longer: readonly number[],
  shorter: readonly number[],
  doomed: readonly number[] = [],
): number[] {
  let next = 0;
  return shorter.map((line, index) => {
    const gapAt = (position: number): number => {
      const partner = byId(longer, position);
      const doubt = doomed.includes(partner) ? doomed.length - 0.5 : 0;
      return Math.abs(partner - (position - index) - line) + doubt;
    };
    const fitting = longer
      .map((_, position) => position)
      .slice(next, longer.length - shorter.length + index + 1);
    next = fitting.reduce((best, position) => (gapAt(position) < gapAt(best) ? position : best)) + 1;
    return next - 1;
  });
}

/** The lines of some directives, rising and each once. 0 stands for one that has no line. */
export function directiveLines(directives: readonly { readonly line: number | null }[]): number[] {
  return [...new Set(directives.map(({ line }) => line ?? 0))].sort((left, right) => left - right);
}
