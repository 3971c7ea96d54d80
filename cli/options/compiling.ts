import type { Command } from "commander";
import { DEFAULT_TIMEOUT_SECONDS } from "../../ingest/defaults.ts";
import { addConfigOption, type ConfigFlags } from "./config.ts";
import { positiveNumber, wholeNumber } from "./values.ts";

export interface CompilingFlags extends ConfigFlags {
  readonly jobs?: number;
  readonly timeout: number;
  readonly fresh?: boolean;
  readonly verbose?: boolean;
}

/** The flags of a command that compiles headers. */
export function addCompilingOptions(command: Command): Command {
  return addConfigOption(command)
    .option(
      "-j, --jobs <n>",
      "how many compilers run at once (default: one for each processor)",
      wholeNumber(1),
    )
    .option(
      "--timeout <seconds>",
      "the time allowed for each compile",
      positiveNumber,
      DEFAULT_TIMEOUT_SECONDS,
    )
    .option("--fresh", "compile everything again, changed or not")
    .option("-v, --verbose", "print each compiler command");
}
