// The life of a generation, which is one saved graph:
//
//   loading   its batches are being written; no reader knows of it
//   whole     fully written, and has been the current one
//   clearing  it is being deleted; no batch can be added, and no answer from it counts
//
// Generations are numbered as they begin, and the current number only rises. So every lower one can be deleted,
// whether replaced, abandoned or overtaken, without relying on clocks.
//
// A generation that only adds checks to another, its `base`, shares that one's number. So it cannot overtake an
// ingest. It can only replace its base, and can be deleted once any other generation has done so.
import { randomBytes } from "node:crypto";
import { summarize } from "../../graph/summary.ts";
import type { Shards, Snapshot, Summary } from "../../schema/snapshot.ts";
import type { NoteStorage } from "../failure-note.ts";
import type { Database } from "./database.ts";
import { requireKnownVersion, SCHEMA_VERSION } from "./migrations.ts";

export interface Generation {
  readonly id: string;
  readonly number: number;
  readonly summary: Summary;
  readonly shards: Shards | undefined;
}

/** Takes a write lock on a node until the transaction ends. */
export const lock = (node: string): string => `SET ${node}.locked = true REMOVE ${node}.locked`;

export async function beginGeneration(
  database: Database,
  project: string,
  snapshot: Snapshot,
  base: Generation | undefined,
): Promise<string> {
  const id = randomBytes(8).toString("hex");
  await database.write(
    `MERGE (project:IncludemapProject {name: $project}) ON CREATE SET project.begun = 0, project.serving = 0
     SET project.begun = project.begun + 1
     MERGE (generation:IncludemapGeneration {id: $id})
     ON CREATE SET generation.project = $project, generation.number = coalesce(toInteger($number), project.begun),
       generation.base = $base, generation.state = 'loading',
       generation.batches = 0, generation.schemaVersion = toInteger($schemaVersion), generation.summary = $summary,
       generation.shards = $shards`,
    {
      project,
      id,
      base: base?.id ?? null,
      number: base?.number ?? null,
      schemaVersion: SCHEMA_VERSION,
      summary: JSON.stringify(summarize(snapshot)),
      shards: snapshot.shards ? JSON.stringify(snapshot.shards) : null,
    },
  );
  return id;
}

/** Makes a generation current. Returns false if a later one is current, or if its base no longer is. */
export async function switchTo(database: Database, project: string, id: string): Promise<boolean> {
  const [row] = await database.write<{ isWhole: boolean }>(
    `MATCH (project:IncludemapProject {name: $project}) ${lock("project")}
     WITH project
     MATCH (generation:IncludemapGeneration {id: $id}) ${lock("generation")}
     WITH project, generation
     CALL (project, generation) {
       WITH project, generation WHERE generation.state = 'loading'
         AND (generation.number > project.serving OR generation.base = project.generation)
       SET generation.state = 'whole', project.generation = $id, project.serving = generation.number
     }
     RETURN generation.state = 'whole' AS isWhole`,
    { project, id },
  );
  return row?.isWhole ?? false;
}

/** Marks a failed load for deletion, without waiting for another to become current. */
export async function abandon(database: Database, id: string): Promise<void> {
  await database.write(
    `MATCH (generation:IncludemapGeneration {id: $id}) ${lock("generation")}
     WITH generation WHERE generation.state = 'loading' SET generation.state = 'clearing'`,
    { id },
  );
}

/** `location` is for messages. */
export async function currentGeneration(
  database: Database,
  project: string,
  location: string,
): Promise<Generation | undefined> {
  type Row = {
    id: string;
    number: number;
    schemaVersion: number | null;
    summary: string | null;
    shards: string | null;
  };
  const ask = async (): Promise<Row | undefined> => {
    const rows = await database.read<Row>(
      `MATCH (project:IncludemapProject {name: $project}) WHERE project.generation IS NOT NULL
       WITH project.generation AS id
       OPTIONAL MATCH (generation:IncludemapGeneration {id: id})
       RETURN id, generation.number AS number, generation.schemaVersion AS schemaVersion,
         generation.summary AS summary, generation.shards AS shards`,
      { project },
    );
    return rows[0];
  };
  const first = await ask();
  // It may have been replaced and cleared between the query's two steps.
  const row = first?.schemaVersion === null ? await ask() : first;
  requireKnownVersion(row?.schemaVersion ?? 0, location);
  if (!row?.summary) return undefined;
  const { id, number, summary, shards } = row;
  return {
    id,
    number,
    summary: JSON.parse(summary),
    shards: shards === null ? undefined : JSON.parse(shards),
  };
}

export async function projectsWithGraph(database: Database): Promise<string[]> {
  const rows = await database.read<{ name: string }>(
    `MATCH (project:IncludemapProject) WHERE project.generation IS NOT NULL
     RETURN project.name AS name ORDER BY name LIMIT 20`,
  );
  return rows.map(({ name }) => name);
}

/** The project's `failedIngest` property. */
export function noteStorageOf(database: Database, project: string): NoteStorage {
  const match = "MATCH (project:IncludemapProject {name: $project})";
  return {
    async read() {
      const query = `${match} RETURN project.failedIngest AS text`;
      const [row] = await database.read<{ text: string | null }>(query, { project });
      return row?.text ?? undefined;
    },
    async write(text) {
      await database.write(`${match} SET project.failedIngest = $text`, { project, text: text ?? null });
    },
  };
}
