/**
 * Where one of some equal lines stands after an edit, or undefined if it is gone. `before` and `after` are the rising
 * numbers of all of them. Equal lines keep their order; where some came or went, the others are taken to have moved
 * as little as they can.
 */
export function lineAfterEdit(
  line: number,
  before: readonly number[],
  after: readonly number[],
): number | undefined {
  const position = before.indexOf(line);
  if (position < 0) return undefined;
  if (before.length <= after.length) return after[positionsIn(after, before)[position] ?? -1];
  return after[positionsIn(before, after).indexOf(position)];
}

/** For each line of the shorter list, the position of its partner in the longer. */
function positionsIn(longer: readonly number[], shorter: readonly number[]): number[] {
  let next = 0;
  return shorter.map((line, index) => {
    const gapAt = (position: number): number => Math.abs((longer[position] ?? Infinity) - line);
    const last = longer.length - (shorter.length - index);
    while (next < last && gapAt(next + 1) < gapAt(next)) next++;
    return next++;
  });
}

/** The lines of some directives, rising and each once. 0 stands for one that has no line. */
export function linesOf(directives: readonly { readonly line: number | null }[]): number[] {
  return [...new Set(directives.map(({ line }) => line ?? 0))].sort((left, right) => left - right);
}
