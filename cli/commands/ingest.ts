import { type Command, Option } from "commander";
import { DEFAULT_TIMEOUT_SECONDS } from "../../schema/defaults.ts";
import { interruptibly } from "../exit.ts";
import { addInputOptions, INPUT_HELP } from "../options/inputs.ts";
import { addStoreOptions, type StoreFlags, withStore } from "../options/store.ts";
import { positiveNumber, shareOfWhole, wholeNumber } from "../options/values.ts";
import type { IngestFlags } from "../run-ingest.ts";

export function addIngestOptions(command: Command): Command {
  return addInputOptions(command)
    .addOption(
      new Option(
        "--engine <engine>",
        "compiler (the default), or scan: the same graph, many times as fast",
      ).choices(["compiler", "scan"]),
    )
    .option("--verify", "scan, and check every unit against the compiler")
    .option("--fresh", "read every unit again, changed or not")
    .option("--watch", "keep the graph up to date as sources and inputs change")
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
      "Runs each unit's own compiler as a preprocessor, and stores the graph. A later run reads only what has changed. " +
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
  includemap ingest build --engine scan --watch
  make -nBw | includemap ingest -
  includemap ingest src -I vendor/include -D NDEBUG --exclude tests
  includemap ingest ci/compile_commands.json --map-path /builds/app="$PWD"
  includemap ingest build --compiler arm-none-eabi-gcc=/opt/arm/bin/arm-none-eabi-gcc`,
    )
    .action(async (inputs: string[], flags: IngestFlags & StoreFlags) => {
      const { ingestAndWatch } = await import("../run-watch.ts");
      await withStore(flags, (store) =>
        interruptibly((signal) => ingestAndWatch({ inputs, flags, store, signal })),
      );
    });
}
