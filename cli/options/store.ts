import { type Command, Option } from "commander";
import { openGraph } from "../../library/graph.ts";
import {
  DEFAULT_FOLDER,
  DEFAULT_PROJECT,
  isDatabase,
  openStore,
  type PublicStore,
  type StoreOptions,
} from "../../library/store.ts";
import { hasCode, UserError } from "../../schema/diagnostic.ts";

export type StoreFlags = Pick<StoreOptions, "store" | "project">;

export interface QuestionFlags extends StoreFlags {
  readonly json?: boolean;
}

export function addStoreOptions(command: Command): Command {
  const store = `the graph's folder, or Neo4j's bolt:// or neo4j:// URL (default: the nearest ${DEFAULT_FOLDER})`;
  const project = `which graph in Neo4j (default: "${DEFAULT_PROJECT}")`;
  return command
    .addOption(new Option("--store <store>", store).env("INCLUDEMAP_STORE"))
    .addOption(new Option("--project <name>", project).env("INCLUDEMAP_PROJECT"))
    .hook("preAction", (own, running) => {
      if (own === running) refuseProjectOfFolder(own);
    });
}

/** Ignoring the flag would let one project's ingest replace another's graph. */
function refuseProjectOfFolder(command: Command): void {
  const locations = [command.opts<StoreFlags>().store ?? "", ...command.args];
  if (command.getOptionValueSource("project") !== "cli" || locations.some(isDatabase)) return;
  throw new UserError({
    code: "bad-store",
    message: "--project names a graph in Neo4j, and this store is a folder, which holds only one",
    remedy: "give --store a bolt:// or neo4j:// address, or give each project a folder of its own",
  });
}

export function addQuestionOptions(command: Command): Command {
  return addStoreOptions(command.option("--json", "print JSON"));
}

/** Fails at once if the store is a database that is down or refuses the login, and not after minutes of work. */
export function withStore<Result>(
  flags: StoreFlags,
  use: (store: PublicStore) => Promise<Result>,
): Promise<Result> {
  return withLazyStore(flags, async (store) => {
    if (isDatabase(store.location)) await openGraph(store).catch(allowEmpty);
    return use(store);
  });
}

function allowEmpty(error: unknown): void {
  if (!hasCode(error, "no-graph")) throw error;
}

/** Does not connect until the store is used. */
export async function withLazyStore<Result>(
  flags: StoreFlags,
  use: (store: PublicStore) => Promise<Result>,
): Promise<Result> {
  const store = await openStore(flags);
  try {
    return await use(store);
  } catch (error) {
    // The driver waits for a frozen server to close its end, which would keep this process alive.
    if (hasCode(error, "store-unreachable")) setTimeout(() => process.exit(), 1_000).unref();
    throw error;
  } finally {
    await store.close();
  }
}
