// Writes a snapshot as nodes and relationships. docs/neo4j.md describes them.

import { idIn } from "../../base/collections.ts";
import { nameOf } from "../../base/paths.ts";
import { adjacencyOf } from "../../graph/adjacency.ts";
import { countUnits, unitIds } from "../../graph/unit-set.ts";
import type { Snapshot } from "../../schema/snapshot.ts";
import type { UnitSet } from "../../schema/unit-set.ts";
import type { Database } from "./database.ts";
import { lock } from "./generations.ts";
import { setToBits } from "./records.ts";

/** About how many values go in one transaction, which bounds the memory that Neo4j needs for it. */
const BATCH_VALUES = 60_000;

const node = (label: string): string =>
  `CREATE (node:${label} {generation: $generation, project: $project}) SET node += row`;

interface Batch {
  /** Cypher that writes one `row`. */
  readonly create: string;
  /** The ids of the files that the rows refer to, by position. Cypher gets their nodes as `files`. */
  readonly files: readonly bigint[];
  readonly rows: readonly object[];
}

interface Owner {
  readonly project: string;
  readonly generation: string;
}

/** Returns false if a later load became current and this one is being deleted. */
export async function loadGeneration(
  database: Database,
  owner: Owner,
  snapshot: Snapshot,
  signal: AbortSignal | undefined,
): Promise<boolean> {
  let position = 0n;
  let writtenSoFar = Promise.resolve(true);
  // Two batches are under way at a time: Neo4j receives and plans one while it writes the one before.
  for (const batch of batchesOf(snapshot)) {
    if (signal?.aborted) break;
    const parameters = { ...owner, position: position++ };
    const send = (): Promise<boolean> => writeBatch(database, batch, parameters);
    const earlier = writtenSoFar;
    writtenSoFar = Promise.all([earlier, send()]).then(([goesOn, written]) => goesOn && (written || send()));
    // It fails if `earlier` does, and is then not awaited.
    writtenSoFar.catch(() => undefined);
    if (!(await earlier)) break;
  }
  const isWhole = await writtenSoFar;
  signal?.throwIfAborted();
  return isWhole;
}

/**
 * Writes a batch only if it is next in a loading generation, and returns whether the generation now has it. So sending
 * one early or twice is harmless.
 */
async function writeBatch(
  database: Database,
  { create, files, rows }: Batch,
  parameters: Owner & { readonly position: bigint },
): Promise<boolean> {
  const [answer] = await database.write<{ written: boolean }>(
    `MATCH (owner:IncludemapGeneration {id: $generation}) ${lock("owner")}
     WITH owner WHERE owner.state = 'loading'
     CALL (owner) {
       WITH owner WHERE owner.batches = $position
       SET owner.batches = $position + 1
       WITH COLLECT {
         UNWIND range(0, size($files) - 1) AS position
         MATCH (file:File {generation: $generation, id: $files[position]}) USING INDEX file:File(generation, id)
         RETURN file ORDER BY position
       } AS files
       UNWIND $rows AS row
       ${create}
     }
     RETURN owner.batches > $position AS written`,
    { ...parameters, files, rows },
  );
  return answer?.written ?? false;
}

function* batchesOf(snapshot: Snapshot): Generator<Batch> {
  const { files, units, includes, diagnostics, checks } = snapshot;
  const outgoing = adjacencyOf(snapshot, "includes");
  const setIds = new Map<UnitSet, number>();
  const unitsOf = (set: UnitSet): { unitSet: bigint; unitCount: bigint } => ({
    unitSet: BigInt(idIn(setIds, set)),
    unitCount: BigInt(countUnits(set)),
  });
  const whole = (value: number | null | undefined): bigint | null => (value == null ? null : BigInt(value));

  yield* batches(node("File"), files, ({ id, bytes, lines, units, ...rest }) => ({
    ...rest,
    ...unitsOf(units),
    id: whole(id),
    name: nameOf(rest.path),
    bytes: whole(bytes),
    lines: whole(lines),
    includeCount: whole(outgoing(id).length),
  }));
  yield* batches(
    `WITH row[1] AS row, files[row[0]] AS source ${node("Unit")}
     CREATE (node)-[:COMPILES {generation: $generation}]->(source)`,
    units,
    ({ id, source, ...rest }, fileAt) => [fileAt(source), { ...rest, id: whole(id), source: whole(source) }],
  );
  yield* batches(
    `WITH row, files[row[0]] AS from, files[row[1]] AS to
     CREATE (from)-[:INCLUDES {generation: $generation, id: row[2], line: row[3], spelling: row[4], kind: row[5],
       unitSet: row[6], unitCount: row[7]}]->(to)`,
    includes,
    // Arrays, since keys would be most of the bytes.
    ({ id, from, to, line, spelling, kind, units }, fileAt) => {
      const { unitSet, unitCount } = unitsOf(units);
      return [fileAt(from), fileAt(to), whole(id), whole(line), spelling, kind, unitSet, unitCount];
    },
  );
  yield* batches(node("Diagnostic"), diagnostics.entries(), ([id, { units, ...problem }]) => ({
    ...unitsOf(units),
    id: whole(id),
    code: problem.code,
    severity: problem.severity,
    message: problem.message,
    path: problem.place?.path ?? null,
    line: whole(problem.place?.line),
    json: JSON.stringify(problem),
  }));
  yield* batches(node("HeaderCheck"), checks.entries(), ([id, check]) => ({
    id: whole(id),
    path: check.path,
    verdict: check.verdict,
    json: JSON.stringify(check),
  }));
  yield* batches(`${node("UnitSet")}, node.units = toIntegerList(row.units)`, setIds, ([set, id]) => ({
    id: whole(id),
    bits: setToBits(set),
    units: unitIds(set),
  }));
}

/** A batch looks each of its files up once, which halves the time that the edges take. */
function* batches<Item>(
  create: string,
  items: Iterable<Item>,
  rowOf: (item: Item, fileAt: (id: number) => bigint) => object,
): Generator<Batch> {
  const positions = new Map<number, number>();
  const fileAt = (id: number): bigint => BigInt(idIn(positions, id));
  const rows: object[] = [];
  let values = 0;
  const take = (): Batch => {
    const batch = { create, files: [...positions.keys()].map(BigInt), rows: rows.splice(0) };
    positions.clear();
    values = 0;
    return batch;
  };
  for (const item of items) {
    const row = rowOf(item, fileAt);
    rows.push(row);
    values += weightOf(row);
    if (values >= BATCH_VALUES) yield take();
  }
  if (rows.length > 0) yield take();
}

function weightOf(value: unknown): number {
  if (typeof value === "string") return 1 + (value.length >> 6);
  if (typeof value !== "object" || value === null) return 1;
  return Object.values(value).reduce((sum: number, part) => sum + weightOf(part), 0);
}
