import type { IngestOptions } from "../ingest/ingest.ts";
import { loadCommands } from "../ingest/inputs/load.ts";
import type { ReadOptions } from "../ingest/inputs/options.ts";
import { type Problem, UserError } from "../schema/diagnostic.ts";
import { type Entry, entryFor } from "../toolchain/commands/database.ts";
import { type Configurable, configured } from "./config.ts";

export { databaseText } from "../toolchain/commands/database.ts";

export interface ReadCommandsOptions extends ReadOptions, Pick<IngestOptions, "inputs">, Configurable {
  /** Called once, with all that could not be read. */
  readonly onProblems?: (problems: readonly Problem[]) => void;
}

/** Reads inputs as an ingest does, and gives the entries of a compile_commands.json. It runs no compiler. */
export async function readCommands(given: ReadCommandsOptions = {}): Promise<Entry[]> {
  const options = await configured(given);
  const { commands, problems } = await loadCommands(options.inputs ?? [], options);
  options.onProblems?.([...problems, ...commands.flatMap((command) => command.problems)]);
  if (commands.length > 0) return commands.map(entryFor);
  throw new UserError({
    code: "no-commands",
    message: "the input holds no C or C++ compile",
    remedy: "--explain shows how each line was parsed",
  });
}
