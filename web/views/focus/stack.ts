import { sum } from "../../lists.ts";

/** Positions in order, at least `pitch` apart, as near to `wanted` as possible. */
export function stacked(wanted: readonly number[], pitch: number): number[] {
  const runs: number[][] = [];
  const topOf = (run: readonly number[]): number =>
    sum(run, (y) => y) / run.length - ((run.length - 1) * pitch) / 2;
  for (const y of wanted) {
    let run = [y];
    for (let above = runs.at(-1); above !== undefined; above = runs.at(-1)) {
      if (topOf(above) + above.length * pitch <= topOf(run)) break;
      run = [...above, ...run];
      runs.pop();
    }
    runs.push(run);
  }
  return runs.flatMap((run) => {
    const top = topOf(run);
    return run.map((_, index) => top + index * pitch);
  });
}
