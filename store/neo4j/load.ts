// Writes a snapshot as nodes and relationships. docs/neo4j.md describes them.
import { nameOf } from "../../graph/filter.ts";
import { remember } from "../../graph/lookup.ts";
import { countUnits, unitIds } from "../../graph/unit-set.ts";
import type { Snapshot } from "../../schema/snapshot.ts";
import type { UnitSet } from "../../schema/unit-set.ts";
import type { Database } from "./database.ts";
import { lock } from "./generations.ts";
import { setToBytes } from "./set-bytes.ts";

/** About how many values go in one transaction, which bounds the memory that Neo4j needs for it. */
const BATCH_VALUES = 60_000;

const file = (name: string, id: string): string =>
  `MATCH (${name}:File {generation: $generation, id: ${id}}) USING INDEX ${name}:File(generation, id)`;
const node = (label: string): string =>
  `CREATE (node:${label} {generation: $generation, project: $project}) SET node += row`;

interface Batch {
  /** Cypher that writes one `row`. */
  readonly create: string;
  readonly rows: readonly object[];
}

/** Returns false, having stopped early, if a later load is in service and this one is being cleared. */
export async function loadGeneration(
  database: Database,
  owner: { readonly project: string; readonly generation: string },
  snapshot: Snapshot,
): Promise<boolean> {
  let position = 0n;
  for (const { create, rows } of batchesOf(snapshot)) {
    // Counting the batches makes one harmless that is sent again because its receipt was lost.
    const loading = await database.write(
      `MATCH (owner:IncludemapGeneration {id: $generation}) ${lock("owner")}
       WITH owner WHERE owner.state = 'loading'
       CALL (owner) {
         WITH owner WHERE owner.batches = $position
         SET owner.batches = $position + 1
         WITH owner UNWIND $rows AS row
         ${create}
       }
       RETURN true AS loading`,
      { ...owner, position: position++, rows },
    );
    if (loading.length === 0) return false;
  }
  return true;
}

function* batchesOf({ files, units, includes, diagnostics, checks }: Snapshot): Generator<Batch> {
  const setIds = new Map<UnitSet, bigint>();
  const unitsOf = (set: UnitSet): { unitSet: bigint; unitCount: bigint } => ({
    unitSet: remember(setIds, set, () => BigInt(setIds.size)),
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
  }));
  yield* batches(
    `${file("source", "row.source")} ${node("Unit")} CREATE (node)-[:COMPILES {generation: $generation}]->(source)`,
    units,
    ({ id, source, ...rest }) => ({ ...rest, id: whole(id), source: whole(source) }),
  );
  yield* batches(
    `${file("from", "row[0]")} WITH row, from ${file("to", "row[1]")}
     CREATE (from)-[:INCLUDES {generation: $generation, id: row[2], line: row[3], spelling: row[4], kind: row[5],
       unitSet: row[6], unitCount: row[7]}]->(to)`,
    includes,
    // Lists, since the names would be most of the bytes.
    ({ id, from, to, line, spelling, kind, units }) => {
      const { unitSet, unitCount } = unitsOf(units);
      return [whole(from), whole(to), whole(id), whole(line), spelling, kind, unitSet, unitCount];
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
    id,
    bits: setToBytes(set),
    units: unitIds(set),
  }));
}

function* batches<Item>(
  create: string,
  items: Iterable<Item>,
  rowOf: (item: Item) => object,
): Generator<Batch> {
  let rows: object[] = [];
  let values = 0;
  for (const item of items) {
    const row = rowOf(item);
    rows.push(row);
    for (const value of Object.values(row)) values += Array.isArray(value) ? value.length + 1 : 1;
    if (values < BATCH_VALUES) continue;
    yield { create, rows };
    rows = [];
    values = 0;
  }
  if (rows.length > 0) yield { create, rows };
}
