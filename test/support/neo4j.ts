import { randomUUID } from "node:crypto";
import neo4j from "neo4j-driver";
import { afterAll, inject } from "vitest";
import { openStore } from "../../store/open.ts";
import { project as scratchFolder } from "./project.ts";

const stores = [];
const projects = [];
let server;
let driver;

afterAll(async () => {
  await Promise.all(stores.map((store) => store.close()));
  // Only a server that outlives the run needs tidying.
  if (process.env.NEO4J_TEST_URI && projects.length > 0) {
    await cypher(
      "MATCH (node) WHERE node.project IN $projects OR node:IncludemapProject AND node.name IN $projects DETACH DELETE node",
      { projects },
    );
  }
  await driver?.close();
});

/** The run's real Neo4j, as `{ uri, username, password }`. Other test files use it at the same time. */
function neo4jServer() {
  server ??= fetch(inject("neo4jDesk")).then(async (response) => {
    const answer = await response.json();
    if (answer.error) throw new Error(answer.error);
    return answer;
  });
  return server;
}

/**
 * An empty project of its own in that Neo4j. `store` is open on it, and `reopen` opens another. `env` makes the
 * command line use it, and `options` does so for `openStore`.
 */
export async function neo4jProject(project = `test-${randomUUID()}`) {
  const { uri, username, password } = await neo4jServer();
  const options = { store: uri, project, username, password };
  const reopen = async (changes = {}) => {
    const store = await openStore({ ...options, ...changes });
    stores.push(store);
    return store;
  };
  const env = {
    INCLUDEMAP_STORE: uri,
    INCLUDEMAP_PROJECT: project,
    // With Neo4j, the caches of ingest and check would otherwise go to the user's own.
    XDG_CACHE_HOME: scratchFolder(),
    NEO4J_USERNAME: username,
    NEO4J_PASSWORD: password,
  };
  projects.push(project);
  return { project, options, env, reopen, store: await reopen() };
}

/** Runs Cypher as a user would, past our own code. Gives the driver's whole result. */
export async function runCypher(query, parameters = {}) {
  const { uri, username, password } = await neo4jServer();
  driver ??= neo4j.driver(uri, neo4j.auth.basic(username, password), { disableLosslessIntegers: true });
  return driver.executeQuery(query, parameters);
}

/** The same, giving the rows as objects. */
export async function cypher(query, parameters = {}) {
  return (await runCypher(query, parameters)).records.map((record) => record.toObject());
}

export async function generationsOf(project) {
  const query = "MATCH (n {project: $project}) RETURN DISTINCT coalesce(n.generation, n.id) AS id";
  return (await cypher(query, { project })).map(({ id }) => id);
}
