import { byId } from "../../base/collections.ts";
import { shortDigest } from "../../base/short-digest.ts";
import { farEnd } from "../../graph/adjacency.ts";
import { fileMatcher } from "../../graph/filter.ts";
import { intersect, isEmpty } from "../../graph/unit-set.ts";
import type { Direction } from "../../schema/selection.ts";
import type { FileRecord, IncludeRecord } from "../../schema/snapshot.ts";
import type { UnitSet } from "../../schema/unit-set.ts";
import type { GraphView } from "../../store/store.ts";
import { type Filtered, type Scope, unitsFrom } from "./neighbours.ts";

export interface TreeRow {
  /** The ids of the edges from the top, joined by dots. */
  readonly key: string;
  /** A digest of each file from the top, joined likewise. It survives a new ingest. */
  readonly name: string;
  readonly open: boolean;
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
  readonly name: string;
  readonly ancestors: readonly number[];
  /** Those that executed the whole path from the top. */
  readonly units: UnitSet;
  steps: readonly Step[];
  hidden: readonly FileRecord[];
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
  const top = fork(start, { key: "", name: "" }, [], unitsFrom(start, unit));
  const hidden: (readonly FileRecord[])[] = [];
  for (let level: Fork[] = [top]; level.length > 0; level = level.flatMap(({ below }) => below)) {
    const growing = level.filter(({ file, ancestors }) => !ancestors.includes(file.id));
    await findSteps(view, growing, direction, matches);
    for (const parent of growing.filter(({ key, name }) => opened.has(key) || opened.has(name))) {
      hidden.push(parent.hidden);
      const ancestors = [...parent.ancestors, parent.file.id];
      const repeats = new Map<number, number>();
      const joined = (above: string, word: string): string => (parent === top ? word : `${above}.${word}`);
      for (const { include, file } of parent.steps) {
        const repeat = repeats.get(file.id) ?? 0;
        repeats.set(file.id, repeat + 1);
        const names = {
          key: joined(parent.key, `${include.id}`),
          name: joined(parent.name, wordFor(file, repeat)),
        };
        parent.below.push({
          ...fork(file, names, ancestors, intersect(parent.units, include.units)),
          include,
        });
      }
    }
  }
  const hiddenPaths = hidden.flat().map(({ path }) => path);
  return {
    items: rowsBelow(top, new Set()),
    hiddenCount: hiddenPaths.length,
    hiddenPaths: [...new Set(hiddenPaths)],
  };
}

/** Starts with a letter, which no key does. */
function wordFor({ path }: FileRecord, repeat: number): string {
  return `f${shortDigest(path)}${repeat === 0 ? "" : `-${repeat}`}`;
}

function fork(
  file: FileRecord,
  names: Pick<Fork, "key" | "name">,
  ancestors: readonly number[],
  units: UnitSet,
): Fork {
  return { file, ...names, ancestors, units, steps: [], hidden: [], below: [] };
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
  const hidden = new Map(ends.filter(({ id }) => !shown.has(id)).map((file) => [file.id, file]));
  for (const [index, each] of forks.entries()) {
    const executed = byId(edges, index).filter((edge) => !isEmpty(intersect(each.units, edge.units)));
    each.steps = executed.flatMap((include) => {
      const file = shown.get(farEnd(include, direction));
      return file === undefined ? [] : [{ include, file }];
    });
    each.hidden = executed.flatMap((include) => hidden.get(farEnd(include, direction)) ?? []);
  }
}

function rowsBelow(parent: Fork, seen: Set<number>): TreeRow[] {
  return parent.below.flatMap((child) => {
    const { key, name, include, file, ancestors, steps, below } = child;
    const cycle = ancestors.includes(file.id);
    const repeat = !cycle && seen.has(file.id);
    seen.add(file.id);
    const row = {
      key,
      name,
      open: below.length > 0,
      depth: ancestors.length,
      include,
      file,
      childCount: steps.length,
      cycle,
      repeat,
    };
    return [row, ...rowsBelow(child, seen)];
  });
}
