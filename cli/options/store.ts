import { type Command, Option } from "commander";
import { DEFAULT_FOLDER, openStore, type StoreOptions } from "../../store/open.ts";
import type { GraphView, Store } from "../../store/store.ts";

export type StoreFlags = StoreOptions;

export interface QuestionFlags extends StoreFlags {
  readonly json?: boolean;
}

export function addStoreOptions(command: Command): Command {
  const help = `the folder that holds the graph (default: the nearest ${DEFAULT_FOLDER})`;
  return command.addOption(new Option("--store <store>", help).env("INCLUDEMAP_STORE"));
}

/** The flags that every question takes. */
export function addQuestionOptions(command: Command): Command {
  return addStoreOptions(command.option("--json", "print JSON"));
}

export async function withStore<Result>(
  flags: StoreFlags,
  use: (store: Store) => Promise<Result>,
): Promise<Result> {
  const store = await openStore(flags);
  try {
    return await use(store);
  } finally {
    await store.close();
  }
}

export function withView<Result>(
  flags: StoreFlags,
  use: (view: GraphView) => Promise<Result>,
): Promise<Result> {
  return withStore(flags, async (store) => use(await store.view()));
}
