import type { Command } from "commander";
import { join as shellJoin } from "shlex";
import type { HeaderOptions } from "../../library/check.ts";
import { DEFAULT_TIMEOUT_SECONDS } from "../../schema/defaults.ts";
import { printable } from "../../schema/printable.ts";
import { interruptibly } from "../exit.ts";
import { tell } from "../print/output.ts";
import { progressBar } from "../print/progress.ts";
import { addConfigOption, type ConfigFlags, positiveNumber, repeated, wholeNumber } from "./shared.ts";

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
    "another compiler name that takes gcc's flags; may be repeated",
    repeated(String),
  );
}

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

const STAGE_NOUNS = {
  compiling: "headers compiled",
  searching: "fixes searched for",
  verifying: "results tested",
};

export function commandOptions({ config, compilerName }: CommandFlags): HeaderOptions {
  return { config: { file: config }, compilerNames: compilerName };
}

/** Runs work that compiles headers as the flags say, with progress and until Ctrl-C. */
export function runCompiling<Result>(
  flags: CompilingFlags,
  work: (options: HeaderOptions) => Promise<Result>,
): Promise<Result> {
  const progress = progressBar();
  const options: HeaderOptions = {
    ...commandOptions(flags),
    ...{ jobs: flags.jobs, timeoutSeconds: flags.timeout, fresh: flags.fresh },
    ...(flags.verbose
      ? { onCommand: (invocation) => tell(printable(shellJoin([...invocation.arguments]))) }
      : { onProgress: (stage, done, total) => progress.update(STAGE_NOUNS[stage], done, total) }),
  };
  return interruptibly((signal) => work({ ...options, signal })).finally(progress.stop);
}
