import type { Store } from "../../store/store.ts";
import { graphqlEndpoint } from "../graphql/endpoint.ts";
import { exportReply } from "../http/export.ts";
import { budgetOf, type Job, type Lane } from "../limits.ts";
import type { Log } from "../log.ts";
import type { GraphRequest, LocalReply } from "./messages.ts";

export function answerer(store: Store, lane: Lane, log: Log): (request: GraphRequest) => Promise<LocalReply> {
  const graphql = graphqlEndpoint(store, log);
  return async (request) => {
    if (request.route === "/export") return exportReply(store, request);
    const { method, search, headers, body } = request;
    const job: Job = { lane, budget: budgetOf(lane, 0), steps: 0 };
    // Yoga's `fetch` sends nothing.
    const response = await graphql.fetch(
      `http://localhost/graphql?${search}`,
      { method, headers, ...(method === "POST" && { body: new TextDecoder().decode(body) }) },
      { job },
    );
    return {
      status: response.status,
      headers: { ...Object.fromEntries(response.headers), "cache-control": "no-store" },
      body: await response.text(),
      needs: job.needs,
    };
  };
}
