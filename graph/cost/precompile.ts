import { byId } from "../../base/collections.ts";
import type { FileRecord, Snapshot } from "../../schema/snapshot.ts";
import type { UnitSet } from "../../schema/unit-set.ts";
import { adjacencyOf } from "../adjacency.ts";
import { type Arrivals, spread, unitsAt } from "../spread.ts";
import { countUnits, isEmpty, subtract, unite } from "../unit-set.ts";
import { expandedBytesOf } from "./expanded.ts";

export interface PrecompileCandidate {
  readonly file: FileRecord;
  /** The input that it covers and earlier candidates do not. */
  readonly coveredBytes: number;
}

export interface PrecompileOptions {
  /** The share of the units that must reach a header, from 0 to 1. */
  readonly minShare: number;
  readonly limit: number;
}

/**
 * A greedy choice. A candidate is in at least two units, is not known to fail alone, and is included directly by a
 * source, which excludes libraries' internal headers.
 */
export function precompileCandidates(
  snapshot: Snapshot,
  files: readonly FileRecord[],
  { minShare, limit }: PrecompileOptions,
): PrecompileCandidate[] {
  const fewestUnits = Math.max(2, minShare * snapshot.units.length);
  const includers = adjacencyOf(snapshot, "includedBy");
  const edgesAt = adjacencyOf(snapshot, "includes");
  const covered = new Map<number, UnitSet>();
  const gainOf = (file: FileRecord): Arrivals => {
    const units = subtract(file.units, unitsAt(covered, file.id));
    const all = spread(edgesAt, new Map(isEmpty(units) ? [] : [[file.id, units]]), "includes");
    return new Map([...all].map(([id, arrived]) => [id, subtract(arrived, unitsAt(covered, id))]));
  };
  // Lazy greedy: gains only shrink, so one that is still the largest when recomputed is the best.
  const waiting = files
    .filter((file) => !file.source && countUnits(file.units) >= fewestUnits)
    .filter((file) => (file.verdict ?? "self_contained") === "self_contained")
    .filter((file) =>
      includers(file.id).some(({ from, line }) => line !== null && byId(snapshot.files, from).source),
    )
    .map((file) => ({ file, coveredBytes: expandedBytesOf(snapshot)(file.id) * countUnits(file.units) }));
  const chosen: PrecompileCandidate[] = [];
  while (chosen.length < limit) {
    waiting.sort((left, right) => right.coveredBytes - left.coveredBytes || left.file.id - right.file.id);
    const [best, second] = waiting;
    if (best === undefined || best.coveredBytes === 0) break;
    const gain = [...gainOf(best.file)];
    best.coveredBytes = gain.reduce(
      (sum, [id, units]) => sum + byId(snapshot.files, id).bytes * countUnits(units),
      0,
    );
    if (best.coveredBytes === 0 || best.coveredBytes < (second?.coveredBytes ?? 0)) continue;
    for (const [id, units] of gain) covered.set(id, unite([units, unitsAt(covered, id)]));
    chosen.push(best);
    waiting.shift();
  }
  return chosen;
}
