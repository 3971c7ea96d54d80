import type { IncomingMessage, RequestListener, ServerResponse } from "node:http";
import { UserError } from "../../schema/diagnostic.ts";
import type { Store } from "../../store/store.ts";
import { failureText, type Log } from "../log.ts";
import type { GraphHandler } from "./graph-requests.ts";
import { refuseOtherHosts, refuseOtherSites, SAFE_HEADERS } from "./guards.ts";
import { pageHandler, signInReply } from "./page.ts";
import { errorReply, healthReply, send } from "./respond.ts";
import { createGate, unauthorized } from "./token.ts";

const READING = ["GET", "HEAD"];
/** Every other address is a file of the page. */
const METHODS = new Map([
  ["/graphql", ["GET", "POST"]],
  ["/export", ["GET", "POST"]],
  ["/session", ["POST"]],
  ["/healthz", READING],
]);

interface RouterOptions {
  readonly store: Store;
  readonly token: string | undefined;
  readonly graph: GraphHandler;
  readonly log: Log;
}

/** The guards and the routes, in the order in which a request meets them. */
export function router({ store, token, graph, log }: RouterOptions): RequestListener {
  const gate = createGate(token);
  const page = pageHandler();
  const route = async (request: IncomingMessage, response: ServerResponse): Promise<void> => {
    const [path = "", search] = (request.url ?? "").split("?", 2);
    response.setHeaders(SAFE_HEADERS);
    refuseOtherSites(request);
    // A token keeps other hosts out too, and lets a proxy pass on its own name.
    if (!token) refuseOtherHosts(request);
    requireMethod(request, response, METHODS.get(path) ?? READING);
    if (path === "/healthz") return send(response, await healthReply(store, gate.admits(request)));
    if (path === "/session") return gate.signIn(request, response);
    if (path !== "/graphql" && path !== "/export") return page(request, response);
    const isBrowsing =
      path === "/graphql" && request.method === "GET" && request.headers.accept?.includes("text/html");
    if (!gate.admits(request)) {
      const refusal = unauthorized(response, "this server needs its token");
      if (!isBrowsing) throw refusal;
      return send(response, await signInReply());
    }
    if (!isBrowsing) return graph(path, request, response);
    const { graphiqlReply } = await import("./graphiql.ts");
    return send(response, graphiqlReply(new URLSearchParams(search).has("query")));
  };
  return (request, response) =>
    route(request, response).catch(async (error: unknown) => {
      const hasLeft = request.socket.destroyed && !response.errored;
      if (!(error instanceof UserError) && !hasLeft) log(failureText(error));
      if (response.headersSent) response.destroy();
      else await send(response, errorReply(error instanceof UserError ? error : internalError()));
    });
}

function requireMethod(request: IncomingMessage, response: ServerResponse, methods: readonly string[]): void {
  if (methods.includes(request.method ?? "")) return;
  response.setHeader("allow", methods.join(", "));
  throw new UserError({
    code: "bad-method",
    message: `this address does not take ${request.method}`,
    remedy: `use ${methods.join(" or ")}`,
  });
}

function internalError(): UserError {
  return new UserError({
    code: "internal-error",
    message: "the server failed",
    remedy: "its log has the cause",
  });
}
