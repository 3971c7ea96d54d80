import { byId, getOrCreate } from "../base/collections.ts";
import type { Direction } from "../schema/selection.ts";
import type { IncludeRecord, Snapshot } from "../schema/snapshot.ts";

/** The edges that leave a file in one direction, in id order. */
export type Adjacency = (file: number) => readonly IncludeRecord[];

/** The end of an edge when followed in `direction`. */
export function farEnd(include: IncludeRecord, direction: Direction): number {
  return direction === "includes" ? include.to : include.from;
}

/** The start of an edge when followed in `direction`. */
export function nearEnd(include: IncludeRecord, direction: Direction): number {
  return direction === "includes" ? include.from : include.to;
}

const built: Record<Direction, WeakMap<Snapshot, Adjacency>> = {
  includes: new WeakMap(),
  includedBy: new WeakMap(),
};

/** Built once per snapshot and direction. */
export function adjacencyOf(snapshot: Snapshot, direction: Direction): Adjacency {
  return getOrCreate(built[direction], snapshot, () => {
    const lists = snapshot.files.map((): IncludeRecord[] => []);
    for (const include of snapshot.includes) byId(lists, nearEnd(include, direction)).push(include);
    return (file) => byId(lists, file);
  });
}
