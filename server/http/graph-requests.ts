import type { IncomingMessage, ServerResponse } from "node:http";
import { LIMITS } from "../limits.ts";
import type { Lanes } from "../workers/lanes.ts";
import type { GraphRequest } from "../workers/messages.ts";
import { busy } from "../workers/queue.ts";
import { readBody } from "./body.ts";
import { send } from "./respond.ts";

const BODY_LIMITS = { "/graphql": LIMITS.graphqlBodyBytes, "/export": LIMITS.exportBodyBytes };

export type GraphHandler = (
  route: GraphRequest["route"],
  request: IncomingMessage,
  response: ServerResponse,
) => Promise<void>;

/** Reads requests about the graph, and hands them to the lanes. `timeLimit` is in seconds. */
export function graphHandler(lanes: Lanes, timeLimit: number): GraphHandler {
  const large = new Set<IncomingMessage>();
  const hold = (request: IncomingMessage, bytes: number): void => {
    if (bytes <= LIMITS.largeBodyBytes || large.has(request)) return;
    if (large.size >= LIMITS.largeBodies) throw busy(`it holds ${large.size} large requests already`);
    large.add(request);
  };
  return async (route, request, response) => {
    const gone = new AbortController();
    response.on("close", () => response.writableFinished || gone.abort());
    try {
      const body = await readBody(request, BODY_LIMITS[route], (bytes) => hold(request, bytes));
      const { method = "GET", url = "", headers } = request;
      const search = /\?(.*)$/s.exec(url)?.[1] ?? "";
      const negotiation = { accept: headers.accept ?? "*/*", "content-type": headers["content-type"] ?? "" };
      await lanes.answer({ route, method, search, headers: negotiation, body }, gone.signal, (reply) => {
        // A client that stops reading would hold the answer's memory, or the worker that is making it.
        response.setTimeout(timeLimit * 1000);
        return send(response, reply);
      });
    } finally {
      large.delete(request);
    }
  };
}
