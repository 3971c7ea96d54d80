import type { Database } from "./database.ts";
import { lock } from "./generations.ts";

const LIMITS = { mostNodes: 2_000n, mostEdges: 10_000n };

/**
 * Deletes a batch of nodes, our relationships first. A node with a user's own relationship is kept under another label.
 * The lock serializes concurrent cleanups.
 */
const deleteSome = (label: string): string =>
  `MATCH (owner:IncludemapGeneration {id: $generation}) ${lock("owner")}
   WITH owner
   MATCH (node:${label} {generation: $generation}) USING INDEX node:${label}(generation, id) WHERE node.id >= 0
   WITH node LIMIT $mostNodes
   WITH collect(node) AS nodes
   CALL (nodes) {
     UNWIND nodes AS node
     MATCH (node)-[edge:INCLUDES|COMPILES {generation: $generation}]-()
     WITH DISTINCT edge LIMIT $mostEdges
     DELETE edge
     RETURN count(*) AS edges
   }
   CALL (nodes, edges) {
     UNWIND CASE WHEN edges < $mostEdges THEN nodes ELSE [] END AS node
     WITH node, EXISTS { (node)--() } AS isTied
     FOREACH (_ IN CASE WHEN isTied THEN [1] ELSE [] END | REMOVE node:${label}, node.generation SET node:Former${label})
     FOREACH (_ IN CASE WHEN isTied THEN [] ELSE [1] END | DELETE node)
   }
   RETURN size(nodes) = $mostNodes OR edges = $mostEdges AS hasMore`;

const STEPS = ["File", "Unit", "UnitSet", "Diagnostic", "HeaderCheck"].map(deleteSome);

/** Deletes the project's obsolete generations in batches. Safe to interrupt. */
export async function clearLeftovers(database: Database, project: string): Promise<void> {
  const leftovers = await database.write<{ generation: string }>(
    `MATCH (project:IncludemapProject {name: $project}) ${lock("project")}
     WITH project
     MATCH (generation:IncludemapGeneration {project: $project})
     WHERE generation.state = 'clearing'
       OR generation.number <= project.serving AND NOT project.generation IN [generation.id, coalesce(generation.base, '')]
     SET generation.state = 'clearing' RETURN generation.id AS generation`,
    { project },
  );
  for (const { generation } of leftovers) {
    for (const query of STEPS) {
      for (let hasMore = true; hasMore; ) {
        const [row] = await database.write<{ hasMore: boolean }>(query, { generation, ...LIMITS });
        hasMore = row?.hasMore ?? false;
      }
    }
    await database.write("MATCH (owner:IncludemapGeneration {id: $generation}) DELETE owner", { generation });
  }
}
