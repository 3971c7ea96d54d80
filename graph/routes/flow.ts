import type { IncludeRecord } from "../../schema/snapshot.ts";
import { adjacencyAmong } from "../spread.ts";

interface Flow {
  /** The minimum cut that is nearest to the goal. */
  readonly cut: IncludeRecord[];
  /** The cuttable edges that carry flow. */
  readonly used: ReadonlySet<number>;
}

/**
 * A maximum flow, with capacity 1 on cuttable edges and no limit on others. Ignores units. Undefined if some path has
 * no cuttable edge.
 */
export function maximumFlow(
  edges: readonly IncludeRecord[],
  from: number,
  to: number,
  cuttable: (edge: IncludeRecord) => boolean,
): Flow | undefined {
  const [down, up] = [adjacencyAmong(edges, "includes"), adjacencyAmong(edges, "includedBy")];
  const carried = new Map<IncludeRecord, number>();
  const load = (edge: IncludeRecord): number => carried.get(edge) ?? 0;
  const most = edges.filter((edge) => cuttable(edge)).length;
  for (let paths = 0; paths <= most; paths++) {
    // Search the residual graph backwards, recording each file's edge towards the goal.
    const onward = new Map<number, IncludeRecord | null>([[to, null]]);
    for (const file of onward.keys()) {
      if (onward.has(from)) break;
      for (const edge of up(file)) {
        if (!onward.has(edge.from) && (load(edge) === 0 || !cuttable(edge))) onward.set(edge.from, edge);
      }
      for (const edge of down(file)) if (!onward.has(edge.to) && load(edge) > 0) onward.set(edge.to, edge);
    }
    if (!onward.has(from)) {
      return {
        cut: edges.filter((edge) => !onward.has(edge.from) && onward.has(edge.to) && load(edge) > 0),
        used: new Set(edges.filter((edge) => load(edge) > 0 && cuttable(edge)).map((edge) => edge.id)),
      };
    }
    let file = from;
    let canBeCut = false;
    for (let edge = onward.get(file); edge; edge = onward.get(file)) {
      const forwards = edge.from === file;
      canBeCut ||= !forwards || cuttable(edge);
      carried.set(edge, load(edge) + (forwards ? 1 : -1));
      file = forwards ? edge.to : edge.from;
    }
    if (!canBeCut) break;
  }
  return undefined;
}
