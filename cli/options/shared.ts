import { type Command, InvalidArgumentError, Option } from "commander";
import type { FileFilter } from "../../schema/selection.ts";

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
  return command.option("-n, --limit <n>", `maximum ${what}; 0 is all`, wholeNumber(0), usual);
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

export const FILE_HELP = "a path, or a unique suffix of one";
export const UNIT_HELP = "only what this translation unit executed: its id, source or object";

export function examples(...lines: readonly string[]): string {
  return `\nExample${lines.length > 1 ? "s" : ""}:\n${lines.map((line) => `  includemap ${line}`).join("\n")}`;
}

/** For a command that also takes `--json`. The first format is the default. */
export function formatOption(...formats: readonly string[]): Option {
  return new Option("-f, --format <format>", `the format (default: ${formats[0]})`)
    .choices(formats)
    .conflicts("json");
}

export function wholeNumber(least: number, most = Infinity): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    const range = most === Infinity ? `of ${least} or more` : `from ${least} to ${most}`;
    throw new InvalidArgumentError(`Give a whole number ${range}.`);
  };
}

export function positiveNumber(text: string): number {
  if (Number(text) > 0) return Number(text);
  throw new InvalidArgumentError("Give a number above 0.");
}

/** For a flag that may be given several times. */
export function repeated<Value>(
  parse: (text: string) => Value,
): (text: string, earlier?: Value[]) => Value[] {
  return (text, earlier = []) => [...earlier, parse(text)];
}

export function oldAndNew(text: string): { from: string; to: string } {
  const [, from, to] = /^(.+?)=(.+)$/s.exec(text) ?? [];
  if (from !== undefined && to !== undefined) return { from, to };
  throw new InvalidArgumentError("Write it as OLD=NEW.");
}

export function shardOf(text: string): { index: number; count: number } {
  const [index = 0, count = 0] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError("Write it as I/N, with I from 1 to N.");
}
