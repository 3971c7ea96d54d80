import { once } from "node:events";
import type { Command } from "commander";
import { UserError } from "../../schema/diagnostic.ts";
import { DEFAULT_HOST, DEFAULT_PORT } from "../../server/http/defaults.ts";
import { requireSafeExposure } from "../../server/http/exposure.ts";
import type { ServeOptions } from "../../server/http/serve.ts";
import { schemeOf } from "../../store/open.ts";
import type { Store } from "../../store/store.ts";
import { interruptibly } from "../exit.ts";
import { addStoreOptions, type StoreFlags, withUntriedStore } from "../options/store.ts";
import { wholeNumber } from "../options/values.ts";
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
    .hook("preAction", (own, running) => {
      // Said now, and not after an ingest.
      if (own === running) requireSafeExposure(own.getOptionValue("host"), tokenOfEnvironment());
    });
}

function tokenOfEnvironment(): string | undefined {
  return process.env.INCLUDEMAP_TOKEN?.trim() || undefined;
}

/** Serves until the user stops it. */
export async function runServer(store: Store, { host, port }: ServeOptions): Promise<void> {
  const { serve } = await import("../../server/http/serve.ts");
  const server = await serve(store, { host, port, token: tokenOfEnvironment() });
  await interruptibly(async (signal) => {
    printLines([`Explorer  ${server.url}`, `GraphQL   ${server.url}graphql`]);
    tell("Press Ctrl-C to stop.");
    const stopped = once(signal, "abort");
    // A database's graph is not loaded whole until a question needs it.
    if (schemeOf(store.location) === undefined) {
      await (await import("../../server/graphql/warm-up.ts")).warmUp(store);
    }
    await stopped;
  });
  await server.close();
}

export function serveCommand(program: Command): void {
  const command = program
    .command("serve")
    .summary("serve the stored graph to a browser and through GraphQL")
    .description(
      "Serves the page at /, GraphQL at /graphql, and /healthz. A new ingest shows without a restart.",
    );
  addStoreOptions(addServeOptions(command)).action((flags: ServeOptions & StoreFlags) =>
    withUntriedStore(flags, async (store) => {
      await store.view().catch(warnOfUserError);
      await runServer(store, flags);
    }),
  );
}

/** The server may start before its first graph is there, or its database. */
function warnOfUserError(error: unknown): void {
  if (!(error instanceof UserError)) throw error;
  tell(...problemLines({ ...error.problem, severity: "warning" }));
}
