import { afterAll, inject } from "vitest";
import { serve } from "../../server/http/serve.ts";
import { openStore, schemeOf } from "../../store/open.ts";
import { askGraphql } from "./cli.ts";
import { snapshotOf } from "./generated-graph.ts";
import { project } from "./project.ts";

const servers = [];
afterAll(() => Promise.all(servers.map((server) => server.close())));

/** A server's workers open the store anew, so they need the login of the run's Neo4j. */
async function credentialsFor({ location }) {
  if (!schemeOf(location)) return undefined;
  return (await fetch(inject("neo4jDesk"))).json();
}

/** Serves a store in this process. `data` runs a query that must succeed, and `error` one that must fail. */
export async function serveStore(store, options = {}) {
  const server = await serve(store, {
    port: 0,
    ...options,
    credentials: options.credentials ?? (await credentialsFor(store)),
  });
  servers.push(server);
  const headers = options.token ? { authorization: `Bearer ${options.token}` } : {};
  const ask = (query, variables = {}) => askGraphql(server.url, query, variables, headers);
  return {
    store,
    url: server.url,
    ask,
    async data(query, variables = {}) {
      const { data, errors } = await ask(query, variables);
      if (errors) throw new Error(JSON.stringify(errors));
      return data;
    },
    async error(query) {
      const [{ message, extensions }] = (await ask(query)).errors;
      return { message, ...extensions };
    },
  };
}

/** Serves a new embedded store that holds a snapshot, or nothing. */
export async function serveSnapshot(snapshot = undefined, options = {}) {
  const store = await openStore({ store: project() });
  if (snapshot) await store.save(snapshot);
  return serveStore(store, options);
}

/** One unit, in which each of some headers, `h0.h` and on, includes all later ones. */
export function denseGraph(count, stem = "h") {
  const names = Array.from({ length: count }, (_, index) => `${stem}${index}.h`);
  const edges = names.flatMap((from, index) => names.slice(index + 1).map((to) => `${from}>${to}`));
  return snapshotOf({ "main.c": [`main.c>${names[0]}`, ...edges] });
}
