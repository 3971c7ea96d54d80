import type { Database } from "./database.ts";
import { lock } from "./generations.ts";

const BATCH = 10_000n;

/** Holds the generation's lock, so that two who clear it take turns. */
const step = (body: string): string =>
  `MATCH (owner:IncludemapGeneration {id: $generation}) ${lock("owner")} WITH owner ${body} RETURN count(*) AS count`;

/** A node to which someone has tied a relationship of their own is kept for them, under another label. */
const nodes = (label: string): string =>
  step(`MATCH (node:${label} {generation: $generation}) USING INDEX node:${label}(generation, id) WHERE node.id >= 0
     WITH node LIMIT $batch
     WITH node, EXISTS { (node)--() } AS isTied
     FOREACH (_ IN CASE WHEN isTied THEN [1] ELSE [] END |
       REMOVE node:${label}, node.generation SET node:Former${label})
     FOREACH (_ IN CASE WHEN isTied THEN [] ELSE [1] END | DELETE node)`);

const STEPS = [
  step(`MATCH ()-[edge:INCLUDES {generation: $generation}]->() USING INDEX edge:INCLUDES(generation, id)
     WHERE edge.id >= 0 WITH edge LIMIT $batch DELETE edge`),
  step(`MATCH (unit:Unit {generation: $generation})-[edge:COMPILES {generation: $generation}]->()
     USING INDEX unit:Unit(generation, id) WHERE unit.id >= 0 WITH edge LIMIT $batch DELETE edge`),
  ...["File", "Unit", "UnitSet", "Diagnostic", "HeaderCheck"].map(nodes),
];

/** Deletes, in batches, the project's generations that can never be in service again. Safe to cut short. */
export async function clearLeftovers(database: Database, project: string): Promise<void> {
  const leftovers = await database.write<{ generation: string }>(
    `MATCH (project:IncludemapProject {name: $project}), (generation:IncludemapGeneration {project: $project})
     WHERE generation.number < project.serving OR generation.state = 'clearing'
     SET generation.state = 'clearing' RETURN generation.id AS generation`,
    { project },
  );
  for (const { generation } of leftovers) {
    for (const query of STEPS) {
      for (let deleted = Infinity; deleted >= BATCH; ) {
        const [row] = await database.write<{ count: number }>(query, { generation, batch: BATCH });
        deleted = row?.count ?? 0;
      }
    }
    await database.write("MATCH (owner:IncludemapGeneration {id: $generation}) DETACH DELETE owner", {
      generation,
    });
  }
}
