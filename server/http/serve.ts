import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { DEFAULT_HOST, DEFAULT_PORT } from "../../schema/defaults.ts";
import { messageOf, systemCodeOf, UserError } from "../../schema/diagnostic.ts";
import type { Store } from "../../store/store.ts";
import { warmUp } from "../graphql/warm-up.ts";
import { DEFAULT_CAPS } from "../limits.ts";
import { createLanes, type LaneOptions } from "../workers/lanes.ts";
import { graphHandler } from "./graph-requests.ts";
import { requireSafeExposure } from "./guards.ts";
import { router } from "./router.ts";

export interface ServeOptions extends Partial<LaneOptions> {
  readonly host?: string;
  /** 0 is any free port. Without one, the default port if it is free, and else any. */
  readonly port?: number;
  /** What readers of the graph must present. Required on any host but loopback. */
  readonly token?: string;
}

export interface RunningServer {
  /** Of the page, ending in `/`. */
  readonly url: string;
  /** Gets ready for the page's first questions. */
  warmUp(): Promise<void>;
  close(): Promise<void>;
}

export async function serve(store: Store, options: ServeOptions = {}): Promise<RunningServer> {
  const { host = DEFAULT_HOST, port, token, credentials, log = console.error } = options;
  const { timeLimit = DEFAULT_CAPS.timeLimit, memoryLimit = DEFAULT_CAPS.memoryLimit } = options;
  requireSafeExposure(host, token);
  const lanes = createLanes(store, { credentials, log, timeLimit, memoryLimit });
  const server = createServer(router({ store, token, log, graph: graphHandler(lanes, timeLimit) }));
  // Longer than clients and proxies keep an idle connection, so that none sends on one that is being closed.
  server.keepAliveTimeout = 75_000;
  await listen(server, host, port);
  return {
    url: `http://${host.includes(":") ? `[${host}]` : host}:${(server.address() as AddressInfo).port}/`,
    warmUp: () => warmUp(lanes),
    close: async () => {
      server.close();
      server.closeAllConnections();
      lanes.close();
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
