import { byId, getOrCreate } from "../../base/collections.ts";
import type { IncludeRecord, Snapshot } from "../../schema/snapshot.ts";
import type { UnitSet } from "../../schema/unit-set.ts";
import { adjacencyOf } from "../adjacency.ts";
import { filesReached, keeping, unitsAt } from "../spread.ts";
import { firstWord, intersect, isEmpty, unite } from "../unit-set.ts";

const known = new WeakMap<Snapshot, (file: number) => number>();

/** The bytes of a file and its transitive includes in any unit, each counted once. Memoized. */
export function expandedBytesOf(snapshot: Snapshot): (file: number) => number {
  return getOrCreate(known, snapshot, () => {
    const sizes = new Map<number, number>();
    const measure = measurer(snapshot);
    return (file) => getOrCreate(sizes, file, () => measure(file));
  });
}

/**
 * Most edges below a file are executed by all of its units, and a plain search follows those. Unit sets are propagated
 * only for the rest.
 */
function measurer(snapshot: Snapshot): (start: number) => number {
  const { files } = snapshot;
  const edgesAt = adjacencyOf(snapshot, "includes");
  const reachedFrom = new Int32Array(files.length).fill(-1);
  return (start) => {
    const { units } = byId(files, start);
    const reached = [start];
    const partly: IncludeRecord[] = [];
    reachedFrom[start] = start;
    for (const file of reached) {
      const whenRead = byId(files, file).units;
      for (const edge of edgesAt(file)) {
        if (reachedFrom[edge.to] === start) continue;
        if (edge.units === whenRead || containsAll(edge.units, units)) {
          reachedFrom[edge.to] = start;
          reached.push(edge.to);
        } else partly.push(edge);
      }
    }
    const leadsOn = (edge: IncludeRecord): boolean => reachedFrom[edge.to] !== start;
    const starts = new Map<number, UnitSet>();
    for (const edge of partly.filter(leadsOn)) {
      const passing = intersect(units, edge.units);
      if (!isEmpty(passing)) starts.set(edge.to, unite([passing, unitsAt(starts, edge.to)]));
    }
    const rest = new Set([...starts.keys(), ...filesReached(keeping(edgesAt, leadsOn), starts, "includes")]);
    return [...reached, ...rest].reduce((sum, file) => sum + byId(files, file).bytes, 0);
  };
}

function containsAll(whole: UnitSet, part: UnitSet): boolean {
  const shift = firstWord(part) - firstWord(whole);
  if (shift < 0 || part.length + shift > whole.length) return false;
  for (let index = 1; index < part.length; index++) {
    if (((part[index] ?? 0) & ~(whole[index + shift] ?? 0)) !== 0) return false;
  }
  return true;
}
