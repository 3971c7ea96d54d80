import type { Command } from "commander";
import type { FileFilter } from "../../schema/selection.ts";
import { repeated } from "./values.ts";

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
