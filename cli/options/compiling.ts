import type { Command } from "commander";
import { DEFAULT_TIMEOUT_SECONDS } from "../../schema/defaults.ts";
import { addConfigOption, type ConfigFlags } from "./config.ts";
import { positiveNumber, repeated, wholeNumber } from "./values.ts";

export interface CommandFlags extends ConfigFlags {
  readonly compilerName?: string[];
}

export interface CompilingFlags extends CommandFlags {
  readonly jobs?: number;
  readonly timeout?: number;
  readonly fresh?: boolean;
  readonly verbose?: boolean;
}

/** The flags of a command that uses the compile commands in a graph. */
export function addCommandOptions(command: Command): Command {
  return addConfigOption(command).option(
    "--compiler-name <name>",
    "a further program that is a compiler with gcc's flags; may be repeated",
    repeated(String),
  );
}

/** The flags of a command that compiles headers. */
export function addCompilingOptions(command: Command): Command {
  return addCommandOptions(command)
    .option("-j, --jobs <n>", "compilers to run at once (default: one for each processor)", wholeNumber(1))
    .option(
      "--timeout <seconds>",
      `the time limit for each compile (default: ${DEFAULT_TIMEOUT_SECONDS})`,
      positiveNumber,
    )
    .option("--fresh", "compile everything again, changed or not")
    .option("-v, --verbose", "show each command as it is run");
}
