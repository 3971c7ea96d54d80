import { byId, getOrCreate } from "../../base/collections.ts";
import type { FileRecord, IncludeRecord, Snapshot } from "../../schema/snapshot.ts";
import type { UnitSet } from "../../schema/unit-set.ts";
import { adjacencyOf } from "../adjacency.ts";
import { type Arrivals, keeping, spread, unitsAt } from "../spread.ts";
import { countUnits, isEmpty, narrowedTo, subtract, unite, unitIds, unitSetOf } from "../unit-set.ts";
import { costTotals, sortedBy } from "./measures.ts";

export interface LostHeader {
  readonly file: FileRecord;
  readonly units: UnitSet;
  /** Its bytes in all those units. */
  readonly inputBytes: number;
}

export interface Loss {
  readonly file: FileRecord;
  /** The units in which it loses a header. */
  readonly units: UnitSet;
  /** Largest first. Lazy, since each file takes two searches. */
  readonly headers: () => LostHeader[];
}

export interface WhatIf {
  readonly cuts: readonly IncludeRecord[];
  /** Before the cuts. */
  readonly inputBytes: number;
  readonly savedBytes: number;
  /** The units that read less. */
  readonly units: UnitSet;
  /** What units no longer read at all, the largest first. */
  readonly dropped: readonly LostHeader[];
  /** The files that no longer reach some header, in path order. */
  readonly losses: () => Loss[];
}

/** With a unit, all figures are that unit's. */
export function whatIf(snapshot: Snapshot, cuts: readonly IncludeRecord[], unit?: number | null): WhatIf {
  const ids = new Set(cuts.map((edge) => edge.id));
  const isCut = (edge: IncludeRecord): boolean => ids.has(edge.id);
  const executing = narrowedTo(unite(cuts.map((edge) => edge.units)), unit);
  const dropped = droppedWithout(snapshot, executing, isCut);
  return {
    cuts,
    inputBytes: costTotals(snapshot, snapshot.files, unit).inputBytes,
    savedBytes: dropped.reduce((sum, lost) => sum + lost.inputBytes, 0),
    units: unite(dropped.map((lost) => lost.units)),
    dropped,
    losses: () => lossesWithout(snapshot, cuts, executing, isCut),
  };
}

/** What `units` no longer read once the `isCut` edges are removed. */
export function droppedWithout(
  snapshot: Snapshot,
  units: UnitSet,
  isCut: (edge: IncludeRecord) => boolean,
): LostHeader[] {
  const compiling = new Map<number, number[]>();
  for (const unit of unitIds(units))
    getOrCreate(compiling, byId(snapshot.units, unit).source, () => []).push(unit);
  const sources = new Map([...compiling].map(([source, ids]) => [source, unitSetOf(ids)]));
  const edgesAt = adjacencyOf(snapshot, "includes");
  const remaining = keeping(edgesAt, (edge) => !isCut(edge));
  return lostHeaders(snapshot, spread(edgesAt, sources, "includes"), spread(remaining, sources, "includes"));
}

/** Searches only from the cuts' targets: a file that still reaches all of them has lost nothing. */
function lossesWithout(
  snapshot: Snapshot,
  cuts: readonly IncludeRecord[],
  executing: UnitSet,
  isCut: (edge: IncludeRecord) => boolean,
): Loss[] {
  const [down, up] = [adjacencyOf(snapshot, "includes"), adjacencyOf(snapshot, "includedBy")];
  const remainingDown = keeping(down, (edge) => !isCut(edge));
  const remainingUp = keeping(up, (edge) => !isCut(edge));
  const losing = new Map<number, UnitSet>();
  for (const target of new Set(cuts.map((edge) => edge.to))) {
    const start = new Map([[target, executing]]);
    const after = spread(remainingUp, start, "includedBy");
    for (const [file, units] of spread(up, start, "includedBy")) {
      const lost = subtract(units, unitsAt(after, file));
      if (!isEmpty(lost)) losing.set(file, unite([lost, unitsAt(losing, file)]));
    }
  }
  return sortedBy([...losing], ([file]) => file, false).map(([file, units]) => ({
    file: byId(snapshot.files, file),
    units,
    headers: () => {
      const start = new Map([[file, units]]);
      return lostHeaders(snapshot, spread(down, start, "includes"), spread(remainingDown, start, "includes"));
    },
  }));
}

function lostHeaders(snapshot: Snapshot, before: Arrivals, after: Arrivals): LostHeader[] {
  return [...before]
    .map(([id, units]) => ({ file: byId(snapshot.files, id), units: subtract(units, unitsAt(after, id)) }))
    .filter(({ units }) => !isEmpty(units))
    .map(({ file, units }) => ({ file, units, inputBytes: file.bytes * countUnits(units) }))
    .sort((left, right) => right.inputBytes - left.inputBytes || left.file.id - right.file.id);
}
