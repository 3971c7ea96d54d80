import type { Store } from "../../store/store.ts";
import { graphqlEndpoint } from "../graphql/endpoint.ts";
import { createMeter } from "../graphql/guards/meter.ts";
import { exportReply } from "../http/export.ts";
import type { Log } from "../log.ts";
import type { GraphRequest, LocalReply } from "./messages.ts";

/** Answers requests in this process, each within a budget. */
export function answerer(
  store: Store,
  budget: number,
  log: Log,
): (request: GraphRequest) => Promise<LocalReply> {
  const graphql = graphqlEndpoint(store, log);
  return async (request) => {
    if (request.route === "/export") return exportReply(store, request);
    const { method, search, headers, body } = request;
    const meter = createMeter(budget);
    // Yoga's `fetch` sends nothing.
    const response = await graphql.fetch(
      `http://localhost/graphql?${search}`,
      { method, headers, ...(method === "POST" && { body: new TextDecoder().decode(body) }) },
      { meter },
    );
    return {
      status: response.status,
      headers: { ...Object.fromEntries(response.headers), "cache-control": "no-store" },
      body: await response.text(),
      isOverBudget: meter.isExhausted(),
    };
  };
}
