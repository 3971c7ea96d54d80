import { type Command, Option } from "commander";
import type { FileFilter } from "../../schema/selection.ts";
import { repeated, wholeNumber } from "./values.ts";

export interface ConfigFlags {
  readonly config?: string;
}

export function addConfigOption(command: Command): Command {
  return command.option("--config <file>", "the config file (default: the nearest includemap.yaml)");
}

export interface LimitFlags {
  /** 0 is no limit. */
  readonly limit: number;
}

export function addLimitOption(command: Command, what: string, usual = 20): Command {
  return command.option("-n, --limit <n>", `the most ${what}; 0 is all`, wholeNumber(0), usual);
}

export type FilterFlags = Pick<FileFilter, "include" | "exclude" | "system">;

/** `what` is a plural, like "headers". */
export function addGlobOptions(command: Command, what: string): Command {
  return command
    .option("--include <glob>", `only ${what} that match; may be repeated`, repeated(String))
    .option("--exclude <glob>", `no ${what} that match; may be repeated`, repeated(String));
}

export function addFilterOptions(command: Command): Command {
  return addGlobOptions(command, "files")
    .option("--system", "only system headers")
    .option("--no-system", "only the project's files");
}

export function filterOf({ include, exclude, system }: FilterFlags): FileFilter {
  return { include, exclude, system };
}

export const FILE_HELP = "a path, or any end of one that no other file has";
export const UNIT_HELP = "only what this translation unit executed: its id, source or object";

/** For `addHelpText`. */
export function examples(...lines: readonly string[]): string {
  return `\nExample${lines.length > 1 ? "s" : ""}:\n${lines.map((line) => `  includemap ${line}`).join("\n")}`;
}

/** For a command that also takes `--json`. The first format is the default. */
export function formatOption(...formats: readonly string[]): Option {
  return new Option("-f, --format <format>", `the format (default: ${formats[0]})`)
    .choices(formats)
    .conflicts("json");
}
