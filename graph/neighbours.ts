import { getOrCreate } from "../base/collections.ts";
import type { Direction } from "../schema/selection.ts";
import type { IncludeRecord } from "../schema/snapshot.ts";
import type { UnitSet } from "../schema/unit-set.ts";
import { farEnd } from "./adjacency.ts";
import { hasUnit, intersect, isEmpty, NO_UNITS, subtract, unite, unitIds } from "./unit-set.ts";

/** A file that a search has reached. */
interface Visit {
  readonly file: number;
  readonly distance: number;
  /** The files from which the search stepped to this one. */
  readonly via: Set<number>;
  /** The files one step further, whether or not the search visited them. */
  readonly next: Set<number>;
  /** For each unit, the file from which it first arrived. */
  readonly arrivals: { readonly from: number; readonly units: UnitSet }[];
  units: UnitSet;
}

interface SearchRules {
  readonly direction: Direction;
  /** Whether to expand a file that was reached in `steps` steps. */
  opens(file: number, steps: number): boolean;
  /** For each file, the edges that leave it. Called once for each level. */
  edgesAt(files: readonly number[]): Promise<readonly (readonly IncludeRecord[])[]>;
}

/** A breadth-first search like `reach` that also records predecessors. Nearest files come first. */
export async function visitAround(
  start: number,
  units: UnitSet,
  { direction, opens, edgesAt }: SearchRules,
): Promise<Map<number, Visit>> {
  const visits = new Map<number, Visit>();
  const visit = (file: number, distance: number): Visit =>
    getOrCreate(visits, file, () => ({
      file,
      distance,
      via: new Set(),
      next: new Set(),
      arrivals: [],
      units: NO_UNITS,
    }));
  visit(start, 0).units = units;
  let level = new Map([[start, units]]);
  for (let steps = 0; level.size > 0; steps++) {
    const edges = await edgesAt([...level.keys()]);
    const next = new Map<number, UnitSet>();
    for (const [index, [file, arrived]] of [...level].entries()) {
      const near = visit(file, steps);
      const open = opens(file, steps);
      for (const edge of edges[index] ?? []) {
        const passing = intersect(arrived, edge.units);
        if (isEmpty(passing)) continue;
        near.next.add(farEnd(edge, direction));
        if (!open) continue;
        const far = visit(farEnd(edge, direction), steps + 1);
        far.via.add(file);
        const fresh = subtract(passing, far.units);
        if (isEmpty(fresh)) continue;
        far.arrivals.push({ from: file, units: fresh });
        far.units = unite([far.units, fresh]);
        next.set(far.file, unite([next.get(far.file) ?? NO_UNITS, fresh]));
      }
    }
    level = next;
  }
  return visits;
}

/** The files on a shortest path that one unit executed, from the one before `end` back to the start. */
export function wayBack(visits: ReadonlyMap<number, Visit>, end: Visit): number[] {
  const [unit = 0] = unitIds(end.arrivals[0]?.units ?? NO_UNITS);
  const before = (visit: Visit | undefined): number | undefined =>
    visit?.arrivals.find(({ units }) => hasUnit(units, unit))?.from;
  const path: number[] = [];
  for (let file = before(end); file !== undefined; file = before(visits.get(file))) path.push(file);
  return path;
}
