// Stores edges as indexes into a string table and a set table. Objects would take ten times as long to load.
import { byId, idIn } from "../../base/collections.ts";
import { INCLUDE_KINDS } from "../../schema/snapshot.ts";
import type { UnitSet } from "../../schema/unit-set.ts";
import type { TableEdge } from "../trace-table.ts";

export interface PackedEdges {
  readonly texts: readonly string[];
  readonly sets: readonly UnitSet[];
  /** For each edge: from, to, spelling, line, flags and units. */
  readonly numbers: Uint32Array;
}

const WIDTH = 6;

export function packEdges(edges: readonly TableEdge[]): PackedEdges {
  const texts = new Map<string, number>();
  const sets = new Map<UnitSet, number>();
  const numbers = new Uint32Array(edges.length * WIDTH);
  let end = 0;
  for (const { include, units } of edges) {
    numbers[end++] = idIn(texts, include.from);
    numbers[end++] = idIn(texts, include.to);
    numbers[end++] = idIn(texts, include.spelling);
    numbers[end++] = include.line ?? 0;
    numbers[end++] =
      INCLUDE_KINDS.indexOf(include.kind) * 4 + (include.missing ? 2 : 0) + (include.system ? 1 : 0);
    numbers[end++] = idIn(sets, units);
  }
  return { texts: [...texts.keys()], sets: [...sets.keys()], numbers };
}

export function unpackEdges({ texts, sets, numbers }: PackedEdges): TableEdge[] {
  const edges: TableEdge[] = [];
  for (let start = 0; start < numbers.length; start += WIDTH) {
    const flags = numbers[start + 4] ?? 0;
    const include = {
      from: byId(texts, numbers[start] ?? 0),
      to: byId(texts, numbers[start + 1] ?? 0),
      missing: (flags & 2) !== 0,
      system: (flags & 1) !== 0,
      line: numbers[start + 3] || null,
      spelling: byId(texts, numbers[start + 2] ?? 0),
      kind: byId(INCLUDE_KINDS, flags >> 2),
    };
    edges.push({ include, units: byId(sets, numbers[start + 5] ?? 0) });
  }
  return edges;
}
