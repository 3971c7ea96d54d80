import { getOrCreate } from "../../base/collections.ts";
import type { FileRecord, IncludeRecord, Snapshot } from "../../schema/snapshot.ts";
import type { UnitSet } from "../../schema/unit-set.ts";
import { adjacencyOf } from "../adjacency.ts";
import { countUnits, isReadBy, narrowedTo, unitIds } from "../unit-set.ts";
import { addedBytesOf } from "./added.ts";
import { expandedBytesOf } from "./expanded.ts";

type Measure<Item> = (snapshot: Snapshot, item: Item) => number;

/** Ids are in path order, so an id serves to sort by path. */
export const FILE_MEASURES = {
  path: (_, file) => file.id,
  units: (_, file) => countUnits(file.units),
  includers: (snapshot, file) =>
    new Set(adjacencyOf(snapshot, "includedBy")(file.id).map(({ from }) => from)).size,
  bytes: (_, file) => file.bytes,
  lines: (_, file) => file.lines,
  expandedBytes: (snapshot, file) => expandedBytesOf(snapshot)(file.id),
  addedBytes: (snapshot, file) => addedBytesOf(snapshot).files[file.id] ?? 0,
  inputBytes: (_, file) => inputBytesOf([file]),
  rebuildBytes: (snapshot, file) => inputOfUnits(snapshot, file.units),
} satisfies Record<string, Measure<FileRecord>>;
export type FileOrder = keyof typeof FILE_MEASURES;

export const INCLUDE_MEASURES = {
  from: (_, edge) => edge.id,
  to: (_, edge) => edge.to,
  units: (_, edge) => countUnits(edge.units),
  addedBytes: (snapshot, edge) => addedBytesOf(snapshot).includes[edge.id] ?? 0,
} satisfies Record<string, Measure<IncludeRecord>>;
export type IncludeOrder = keyof typeof INCLUDE_MEASURES;

/** Each file's size times the number of units that read it. */
export function inputBytesOf(files: readonly Pick<FileRecord, "bytes" | "units">[]): number {
  return files.reduce((sum, file) => sum + file.bytes * countUnits(file.units), 0);
}

const inputs = new WeakMap<Snapshot, Map<UnitSet, number>>();

/** The total bytes that these units read. */
export function inputOfUnits(snapshot: Snapshot, units: UnitSet): number {
  const perUnit = addedBytesOf(snapshot).units;
  const known = getOrCreate(inputs, snapshot, () => new Map<UnitSet, number>());
  return getOrCreate(known, units, () => unitIds(units).reduce((sum, unit) => sum + (perUnit[unit] ?? 0), 0));
}

export interface CostTotals {
  readonly units: number;
  readonly files: number;
  /** Of all files, each once. */
  readonly bytes: number;
  /** What all units read together, each file once in each unit. */
  readonly inputBytes: number;
  readonly systemInputBytes: number;
}

/** For the whole build, optionally limited to some files or one unit. */
export function costTotals(
  snapshot: Snapshot,
  chosen: readonly FileRecord[] = snapshot.files,
  unit?: number | null,
): CostTotals {
  const files =
    unit == null
      ? chosen
      : chosen.flatMap((file) =>
          isReadBy(file, unit) ? { ...file, units: narrowedTo(file.units, unit) } : [],
        );
  return {
    units: unit == null ? snapshot.units.length : 1,
    files: files.length,
    bytes: files.reduce((sum, file) => sum + file.bytes, 0),
    inputBytes: inputBytesOf(files),
    systemInputBytes: inputBytesOf(files.filter((file) => file.system)),
  };
}

/** A stable sort that computes each key once. */
export function sortedBy<Item>(
  items: readonly Item[],
  figure: (item: Item) => number,
  descending = true,
): Item[] {
  const sign = descending ? -1 : 1;
  return items
    .map((item) => ({ item, key: sign * figure(item) }))
    .sort((left, right) => left.key - right.key)
    .map(({ item }) => item);
}
