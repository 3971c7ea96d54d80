import { once } from "node:events";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { messageOf, systemCodeOf, UserError } from "../../schema/diagnostic.ts";
import type { Store } from "../../store/store.ts";
import { graphqlEndpoint } from "../graphql/endpoint.ts";
import { DEFAULT_HOST, DEFAULT_PORT } from "./defaults.ts";
import { sendExport } from "./export.ts";
import { requireSafeExposure } from "./exposure.ts";
import { sendHealth } from "./health.ts";
import { isForeign } from "./loopback.ts";
import { pageHandler } from "./page.ts";
import { sendError } from "./respond.ts";
import { createGate, sendUnauthorized } from "./token.ts";

export interface ServeOptions {
  readonly host?: string;
  /** 0 is any free port. Without one, the default port if it is free, and else any. */
  readonly port?: number;
  /** What readers of the graph must present. Required on any host but loopback. */
  readonly token?: string;
}

export interface RunningServer {
  /** Of the page, ending in `/`. */
  readonly url: string;
  close(): Promise<void>;
}

/** Serves the page at `/`, GraphQL at `/graphql`, and `/healthz`. */
export async function serve(
  store: Store,
  { host = DEFAULT_HOST, port, token }: ServeOptions = {},
): Promise<RunningServer> {
  requireSafeExposure(host, token);
  const gate = createGate(token);
  const graphql = graphqlEndpoint(store);
  const page = pageHandler();
  const route = async (request: IncomingMessage, response: ServerResponse): Promise<unknown> => {
    response.setHeader("x-content-type-options", "nosniff");
    // A token keeps other sites out too, and lets a proxy pass on its own host name.
    if (!token && isForeign(request)) {
      return sendError(
        response,
        403,
        "foreign-request",
        "this server answers only to localhost and 127.0.0.1",
      );
    }
    const path = request.url?.split("?")[0];
    if (path === "/healthz") return sendHealth(store, response);
    if (path === "/session") return gate.signIn(request, response);
    if (path !== "/graphql" && path !== "/export") return page(request, response);
    if (!gate.admits(request)) return sendUnauthorized(response);
    return path === "/graphql" ? graphql(request, response) : sendExport(store, request, response);
  };
  const server = createServer((request, response) => {
    route(request, response).catch((error: unknown) => {
      console.error(error);
      if (response.headersSent) response.destroy();
      else sendError(response, 500, "internal-error", "the server failed; its log has the cause");
    });
  });

  await listen(server, host, port);
  return {
    url: `http://${host.includes(":") ? `[${host}]` : host}:${(server.address() as AddressInfo).port}/`,
    close: async () => {
      server.close();
      server.closeAllConnections();
      await once(server, "close");
    },
  };
}

async function listen(server: Server, host: string, port: number | undefined): Promise<void> {
  try {
    await once(server.listen(port ?? DEFAULT_PORT, host), "listening");
  } catch (error) {
    if (port === undefined && systemCodeOf(error) === "EADDRINUSE") return listen(server, host, 0);
    throw new UserError({
      code: "cannot-listen",
      message: `cannot serve on ${host}, port ${port ?? DEFAULT_PORT}: ${messageOf(error)}`,
      remedy: "choose another with --port or --host; --port 0 takes any free port",
    });
  }
}
