import { type Command, Option } from "commander";
import { UserError } from "../../schema/diagnostic.ts";
import type { Snapshot } from "../../schema/snapshot.ts";
import { DEFAULT_PROJECT } from "../../store/neo4j/address.ts";
import { DEFAULT_FOLDER, openStore, type StoreOptions, schemeOf } from "../../store/open.ts";
import { restartingIfReplaced } from "../../store/replaced.ts";
import type { GraphView, Store } from "../../store/store.ts";
import { tellIfStale } from "../print/staleness.ts";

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
  if (command.getOptionValueSource("project") !== "cli" || locations.some(schemeOf)) return;
  throw new UserError({
    code: "bad-store",
    message: "--project names a graph in Neo4j, and this store is a folder, which holds only one",
    remedy: "give --store a bolt:// or neo4j:// address, or give each project a folder of its own",
  });
}

/** The flags that every question takes. */
export function addQuestionOptions(command: Command): Command {
  return addStoreOptions(command.option("--json", "print JSON"));
}

/** Fails at once if the store is a database that is down or refuses the login, and not after minutes of work. */
export function withStore<Result>(
  flags: StoreFlags,
  use: (store: Store) => Promise<Result>,
): Promise<Result> {
  return withUntriedStore(flags, async (store) => {
    if (schemeOf(store.location) !== undefined) await store.view().catch(allowEmpty);
    return use(store);
  });
}

function allowEmpty(error: unknown): void {
  if (!hasCode(error, "no-graph")) throw error;
}

function hasCode(error: unknown, code: string): boolean {
  return error instanceof UserError && error.problem.code === code;
}

/** For work that can wait for its store. */
export async function withUntriedStore<Result>(
  flags: StoreFlags,
  use: (store: Store) => Promise<Result>,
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

/** `use` starts again if an ingest replaces the graph under it, so it must read all before it prints. */
export function withView<Result>(
  flags: StoreFlags,
  use: (view: GraphView) => Promise<Result>,
): Promise<Result> {
  return withUntriedStore(flags, (store) =>
    restartingIfReplaced(async () => {
      const view = await store.view();
      const result = await use(view);
      // Only for a person, and only where the list of all files is at hand.
      if (process.stderr.isTTY && schemeOf(store.location) === undefined) await tellIfStale(view);
      return result;
    }),
  );
}

/** A whole graph that need not be current, such as one to compare with or to merge. */
export function storedSnapshot(flags: StoreFlags): Promise<Snapshot> {
  return withUntriedStore(flags, (store) =>
    restartingIfReplaced(async () => (await store.view()).snapshot()),
  );
}
