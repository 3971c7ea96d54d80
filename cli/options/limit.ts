import type { Command } from "commander";
import { wholeNumber } from "./values.ts";

export interface LimitFlags {
  /** 0 is no limit. */
  readonly limit: number;
}

export function addLimitOption(command: Command, what: string, usual = 20): Command {
  return command.option("-n, --limit <n>", `the most ${what}; 0 is all`, wholeNumber(0), usual);
}
