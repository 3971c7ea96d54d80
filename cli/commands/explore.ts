import { existsSync } from "node:fs";
import type { Command } from "commander";
import { distance } from "fastest-levenshtein";
import { UserError } from "../../schema/diagnostic.ts";
import type { ServeOptions } from "../../server/http/serve.ts";
import { INPUT_HELP } from "../options/inputs.ts";
import { addStoreOptions, type StoreFlags } from "../options/store.ts";
import { addIngestOptions, type IngestFlags, runIngest } from "./ingest.ts";
import { addServeOptions, runServer } from "./serve.ts";

/** The other flags would bury the list of commands; `ingest` and `serve` show them. */
const SHOWN_FLAGS = new Set(["version", "engine", "watch", "port", "store"]);

/** `includemap [INPUT]`, with no command: ingest, then serve. */
export function exploreCommand(program: Command): void {
  addStoreOptions(
    addServeOptions(
      addIngestOptions(program.argument("[input...]", `${INPUT_HELP}; the flags of ingest and serve apply`)),
    ),
  ).action(async (inputs: string[], flags: IngestFlags & ServeOptions & StoreFlags) => {
    refuseMisspeltCommand(program, inputs[0]);
    await runIngest(inputs, flags, (store, signal) => runServer(store, flags, signal));
  });
  for (const option of program.options) option.hideHelp(!SHOWN_FLAGS.has(option.name()));
}

function refuseMisspeltCommand(program: Command, word: string | undefined): void {
  if (word === undefined || existsSync(word)) return;
  const candidates = program.commands
    .map((command) => command.name())
    .filter((name) => distance(name, word) <= 2);
  if (candidates.length === 0) return;
  throw new UserError({
    code: "unknown-command",
    message: `"${word}" is neither a command nor a file or folder`,
    candidates,
    remedy: "see `includemap --help`",
  });
}
