import type { Command } from "commander";
import { DEFAULT_TIMEOUT_SECONDS } from "../../ingest/defaults.ts";
import { addInputOptions, INPUT_HELP } from "../options/inputs.ts";
import { addStoreOptions, type StoreFlags, withStore } from "../options/store.ts";
import { positiveNumber, shareOfWhole, wholeNumber } from "../options/values.ts";
import type { IngestFlags } from "../run-ingest.ts";

export function addIngestOptions(command: Command): Command {
  return addInputOptions(command)
    .option("-j, --jobs <n>", "compilers to run at once (default: one for each processor)", wholeNumber(1))
    .option(
      "--timeout <seconds>",
      `the time limit for each unit (default: ${DEFAULT_TIMEOUT_SECONDS})`,
      positiveNumber,
    )
    .option("-v, --verbose", "show each command as it is run, and every diagnostic");
}

export function ingestCommand(program: Command): void {
  const command = program
    .command("ingest")
    .summary("build the include graph and store it")
    .description(
      "Runs each unit's own compiler as a preprocessor, and stores the graph. " +
        "Nothing in the source or build tree is written.",
    )
    .argument("[input...]", INPUT_HELP);
  addStoreOptions(
    addIngestOptions(command)
      .option("--shard <i/n>", "take only share I of N, for `merge` to join", shareOfWhole)
      .option("--strict", "exit with 1 if a unit is partial or failed")
      .option("--json", "print the counts as JSON"),
  )
    .addHelpText(
      "after",
      `
Examples:
  includemap ingest build
  make -nBw | includemap ingest -
  includemap ingest src -I vendor/include -D NDEBUG --exclude tests
  includemap ingest ci/compile_commands.json --map-path /builds/app="$PWD"
  includemap ingest build --compiler arm-none-eabi-gcc=/opt/arm/bin/arm-none-eabi-gcc`,
    )
    .action(async (inputs: string[], flags: IngestFlags & StoreFlags) => {
      const { runIngest } = await import("../run-ingest.ts");
      await withStore(flags, (store) => runIngest(inputs, flags, store));
    });
}
