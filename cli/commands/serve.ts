import { once } from "node:events";
import type { Command } from "commander";
import { openGraph } from "../../library/graph.ts";
import { isDatabase, type PublicStore } from "../../library/store.ts";
import { DEFAULT_HOST, DEFAULT_PORT } from "../../schema/defaults.ts";
import { UserError } from "../../schema/diagnostic.ts";
import { requireSafeExposure } from "../../server/http/guards.ts";
import type { ServeOptions } from "../../server/http/serve.ts";
import { DEFAULT_CAPS } from "../../server/limits.ts";
import { interruptibly } from "../exit.ts";
import { wholeNumber } from "../options/shared.ts";
import { addStoreOptions, type StoreFlags, withLazyStore } from "../options/store.ts";
import { printLines, tell } from "../print/output.ts";
import { problemLines } from "../print/problem.ts";

export function addServeOptions(command: Command): Command {
  return command
    .option(
      "--port <n>",
      `the port (default: ${DEFAULT_PORT}, or any free one if that is taken)`,
      wholeNumber(0, 65535),
    )
    .option(
      "--host <host>",
      "the address to listen on; beyond loopback it needs INCLUDEMAP_TOKEN",
      DEFAULT_HOST,
    )
    .option(
      "--time-limit <seconds>",
      "how long one request may run",
      wholeNumber(1, 86_400),
      DEFAULT_CAPS.timeLimit,
    )
    .option(
      "--memory-limit <MB>",
      "the heap of each of the server's two workers",
      wholeNumber(64),
      DEFAULT_CAPS.memoryLimit,
    )
    .hook("preAction", (own, running) => {
      // Fail before the ingest, not after it.
      if (own === running) requireSafeExposure(own.getOptionValue("host"), tokenOfEnvironment());
    });
}

function tokenOfEnvironment(): string | undefined {
  return process.env.INCLUDEMAP_TOKEN?.trim() || undefined;
}

/** Serves until the signal aborts. */
export async function runServer(store: PublicStore, flags: ServeOptions, signal: AbortSignal): Promise<void> {
  const { host, port, timeLimit, memoryLimit } = flags;
  const { serve } = await import("../../server/index.ts");
  const server = await serve(store, { host, port, timeLimit, memoryLimit, token: tokenOfEnvironment() });
  if (!signal.aborted) {
    printLines([`Explorer  ${server.url}`, `GraphQL   ${server.url}graphql`]);
    tell("Press Ctrl-C to stop.");
    // A database's graph is not loaded whole until a question needs it.
    if (!isDatabase(store.location)) void server.warmUp();
    await once(signal, "abort");
  }
  await server.close();
}

export function serveCommand(program: Command): void {
  const command = program
    .command("serve")
    .summary("serve the graph to a browser and as GraphQL")
    .description(
      "Serves the page at /, GraphQL at /graphql, and /healthz. A new ingest shows without a restart.",
    );
  addStoreOptions(addServeOptions(command)).action((flags: ServeOptions & StoreFlags) =>
    withLazyStore(flags, async (store) => {
      await openGraph(store).catch(warnOfUserError);
      await interruptibly((signal) => runServer(store, flags, signal));
    }),
  );
}

/** The server may start before its first graph is there, or its database. */
function warnOfUserError(error: unknown): void {
  if (!(error instanceof UserError)) throw error;
  tell(...problemLines({ ...error.problem, severity: "warning" }));
}
