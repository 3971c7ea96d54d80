import type { Command } from "commander";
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

export function addFilterOptions(command: Command): Command {
  return command
    .option("--include <glob>", "only files that match; may be repeated", repeated(String))
    .option("--exclude <glob>", "no files that match; may be repeated", repeated(String))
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
