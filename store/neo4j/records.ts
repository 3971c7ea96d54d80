// Turns the rows of queries.ts back into records.

import { byId } from "../../base/collections.ts";
import { nearEnd } from "../../graph/adjacency.ts";
import type { Verdict } from "../../schema/check.ts";
import type { Diagnostic, Problem } from "../../schema/diagnostic.ts";
import type { Direction } from "../../schema/selection.ts";
import type {
  FileRecord,
  IncludeKind,
  IncludeRecord,
  UnitRecord,
  UnitStatus,
} from "../../schema/snapshot.ts";
import type { UnitSet } from "../../schema/unit-set.ts";
import { IdCache, onFirstUse } from "./cache.ts";
import type { Parameters } from "./database.ts";
import { damaged } from "./failures.ts";
import { QUERIES } from "./queries.ts";

/** Runs one of queries.ts on one generation, and gives all its rows or throws. */
export type Ask = <Row>(query: string, parameters?: Parameters) => Promise<Row[]>;

type FileRow = [number, string, boolean, boolean, boolean, boolean, number, number, Verdict | null, number];
type UnitRow = [number, number, string | null, string, string[], string[], UnitStatus];
type IncludeRow = [number, number, number, number | null, string, IncludeKind, number];

interface Records {
  readonly files: IdCache<FileRecord>;
  readonly units: IdCache<UnitRecord>;
  /** By file id. */
  readonly edgesAt: Record<Direction, IdCache<readonly IncludeRecord[]>>;
  includes(ids: readonly number[]): Promise<IncludeRecord[]>;
  diagnostics(): Promise<Diagnostic[]>;
}

export function recordsOf(ask: Ask): Records {
  const rowsFor = <Row>(query: string, ids: readonly number[]): Promise<Row[]> =>
    ask<Row>(query, { ids: ids.map(BigInt) });
  const keyed = <Item extends { id: number }>(items: Item[]): [number, Item][] =>
    items.map((item) => [item.id, item]);

  // Never emptied, so that equal sets stay one object.
  const sets = new IdCache(async (ids) => {
    const rows = await rowsFor<[number, string]>(QUERIES.unitSets, ids);
    return rows.map(([id, bits]) => [id, setFromBits(bits)] as const);
  }, Infinity);

  const files = async (ids: readonly number[]): Promise<FileRecord[]> => {
    const rows = await rowsFor<FileRow>(QUERIES.files, ids);
    const setOf = await sets.lookup(rows.map((row) => row[9]));
    return rows.map(([id, path, source, header, system, missing, bytes, lines, verdict, set]) => {
      return { id, path, source, header, system, missing, bytes, lines, verdict, units: setOf(set) };
    });
  };
  const units = async (ids: readonly number[]): Promise<UnitRecord[]> =>
    (await rowsFor<UnitRow>(QUERIES.units, ids)).map(
      ([id, source, object, directory, words, environment, status]) => {
        return { id, source, object, directory, arguments: words, environment, status };
      },
    );
  const includes = async (query: string, ids: readonly number[]): Promise<IncludeRecord[]> => {
    const rows = await rowsFor<IncludeRow>(query, ids);
    const setOf = await sets.lookup(rows.map((row) => row[6]));
    return rows.map(([id, from, to, line, spelling, kind, set]) => {
      return { id, from, to, line, spelling, kind, units: setOf(set) };
    });
  };
  const edgesAt = (direction: Direction): IdCache<readonly IncludeRecord[]> =>
    new IdCache(async (ids) => {
      const lists = new Map(ids.map((id): [number, IncludeRecord[]] => [id, []]));
      const edges = (await includes(QUERIES[direction], ids)).sort((left, right) => left.id - right.id);
      for (const edge of edges) lists.get(nearEnd(edge, direction))?.push(edge);
      return lists;
    });

  const outgoing = edgesAt("includes");
  // Edges are numbered file by file, so this finds one by id without a relationship index, which is slow to build.
  const originOf = onFirstUse(async () =>
    Uint32Array.from(
      (await ask<number>(QUERIES.includeCounts)).flatMap((count, file) => Array(count).fill(file)),
    ),
  );

  return {
    files: new IdCache(async (ids) => keyed(await files(ids))),
    units: new IdCache(async (ids) => keyed(await units(ids)), 50_000),
    edgesAt: { includes: outgoing, includedBy: edgesAt("includedBy") },
    async includes(ids) {
      const origins = await originOf();
      const lists = await outgoing.get(ids.map((id) => origins[id] ?? -1));
      return ids.map((id, position) => {
        const edges = byId(lists, position);
        const edge = edges[id - (edges[0]?.id ?? 0)];
        if (edge?.id !== id) throw damaged();
        return edge;
      });
    },
    async diagnostics() {
      const rows = await ask<[string, number]>(QUERIES.diagnostics);
      const setOf = await sets.lookup(rows.map((row) => row[1]));
      return rows.map(([json, set]) => ({ ...(JSON.parse(json) as Problem), units: setOf(set) }));
    },
  };
}

/** Little-endian words in base64. Number lists are slow to fetch, and Cypher has no byte literals for a dump. */
export function setToBits(set: UnitSet): string {
  const bytes = Buffer.alloc(set.byteLength);
  for (const [index, word] of set.entries()) bytes.writeUInt32LE(word, index * 4);
  return bytes.toString("base64");
}

function setFromBits(bits: string): UnitSet {
  const bytes = Buffer.from(bits, "base64");
  return new Uint32Array(bytes.length / 4).map((_, index) => bytes.readUInt32LE(index * 4)) as UnitSet;
}
