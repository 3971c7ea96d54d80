import { once } from "node:events";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { messageOf, systemCodeOf, UserError } from "../../schema/diagnostic.ts";
import type { Store } from "../../store/store.ts";
import { graphqlEndpoint } from "../graphql/endpoint.ts";
import { DEFAULT_HOST, DEFAULT_PORT } from "./defaults.ts";
import { sendExport } from "./export.ts";
import { sendHealth } from "./health.ts";
import { isForeign, isLoopback } from "./loopback.ts";
import { pageHandler } from "./page.ts";
import { sendError } from "./respond.ts";

export interface ServeOptions {
  readonly host?: string;
  /** 0 is any free port. Without one, the default port if it is free, and else any. */
  readonly port?: number;
}

export interface RunningServer {
  /** Of the page, ending in `/`. */
  readonly url: string;
  close(): Promise<void>;
}

/** Serves the page at `/`, GraphQL at `/graphql`, and `/healthz`. */
export async function serve(
  store: Store,
  { host = DEFAULT_HOST, port }: ServeOptions = {},
): Promise<RunningServer> {
  const graphql = graphqlEndpoint(store);
  const page = pageHandler();
  const route = async (request: IncomingMessage, response: ServerResponse): Promise<unknown> => {
    response.setHeader("x-content-type-options", "nosniff");
    if (isLoopback(host) && isForeign(request)) {
      return sendError(
        response,
        403,
        "foreign-request",
        "this server answers only to localhost and 127.0.0.1",
      );
    }
    const path = request.url?.split("?")[0];
    if (path === "/graphql") return graphql(request, response);
    if (path === "/healthz") return sendHealth(store, response);
    if (path === "/export") return sendExport(store, request, response);
    return page(request, response);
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
