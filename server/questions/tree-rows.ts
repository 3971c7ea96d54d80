import { farEnd } from "../../graph/adjacency.ts";
import { fileMatcher } from "../../graph/filter.ts";
import { byId } from "../../graph/lookup.ts";
import { intersect, isEmpty } from "../../graph/unit-set.ts";
import type { Direction } from "../../schema/selection.ts";
import type { FileRecord, IncludeRecord } from "../../schema/snapshot.ts";
import type { UnitSet } from "../../schema/unit-set.ts";
import type { GraphView } from "../../store/store.ts";
import { type Filtered, type Scope, unitsFrom } from "./neighbours.ts";

export interface TreeRow {
  /** The ids of the edges from the top, joined by dots. */
  readonly key: string;
  readonly depth: number;
  readonly include: IncludeRecord;
  readonly file: FileRecord;
  readonly childCount: number;
  readonly cycle: boolean;
  readonly repeat: boolean;
}

interface Fork {
  readonly file: FileRecord;
  readonly key: string;
  readonly ancestors: readonly number[];
  /** Those that executed the whole path from the top. */
  readonly units: UnitSet;
  steps: readonly Step[];
  hiddenCount: number;
  readonly below: (Fork & Step)[];
}

interface Step {
  readonly include: IncludeRecord;
  readonly file: FileRecord;
}

/** The visible rows of a tree of which only the top and the rows in `open` are open. */
export async function treeRows(
  view: GraphView,
  start: FileRecord,
  direction: Direction,
  { open, filter, unit }: Scope & { readonly open?: readonly string[] | null },
): Promise<Filtered<TreeRow>> {
  const opened = new Set(["", ...(open ?? [])]);
  const matches = fileMatcher(filter ?? {});
  const top = fork(start, "", [], unitsFrom(view, start, unit));
  let hiddenCount = 0;
  for (let level: Fork[] = [top]; level.length > 0; level = level.flatMap(({ below }) => below)) {
    const growing = level.filter(({ file, ancestors }) => !ancestors.includes(file.id));
    await findSteps(view, growing, direction, matches);
    for (const parent of growing.filter(({ key }) => opened.has(key))) {
      hiddenCount += parent.hiddenCount;
      const ancestors = [...parent.ancestors, parent.file.id];
      for (const { include, file } of parent.steps) {
        const key = parent === top ? `${include.id}` : `${parent.key}.${include.id}`;
        parent.below.push({ ...fork(file, key, ancestors, intersect(parent.units, include.units)), include });
      }
    }
  }
  return { items: rowsBelow(top, new Set()), hiddenCount };
}

function fork(file: FileRecord, key: string, ancestors: readonly number[], units: UnitSet): Fork {
  return { file, key, ancestors, units, steps: [], hiddenCount: 0, below: [] };
}

/** Fills in where each fork leads, with two calls on the store for all of them. */
async function findSteps(
  view: GraphView,
  forks: readonly Fork[],
  direction: Direction,
  matches: (file: FileRecord) => boolean,
): Promise<void> {
  const edges = await view.includesAt(
    forks.map(({ file }) => file.id),
    direction,
  );
  const ends = await view.files([...new Set(edges.flat().map((edge) => farEnd(edge, direction)))]);
  const shown = new Map(ends.filter(matches).map((file) => [file.id, file]));
  for (const [index, each] of forks.entries()) {
    const executed = byId(edges, index).filter((edge) => !isEmpty(intersect(each.units, edge.units)));
    each.steps = executed.flatMap((include) => {
      const file = shown.get(farEnd(include, direction));
      return file === undefined ? [] : [{ include, file }];
    });
    each.hiddenCount = executed.length - each.steps.length;
  }
}

function rowsBelow(parent: Fork, seen: Set<number>): TreeRow[] {
  return parent.below.flatMap((child) => {
    const { key, include, file, ancestors, steps } = child;
    const cycle = ancestors.includes(file.id);
    const repeat = !cycle && seen.has(file.id);
    seen.add(file.id);
    const row = { key, depth: ancestors.length, include, file, childCount: steps.length, cycle, repeat };
    return [row, ...rowsBelow(child, seen)];
  });
}
