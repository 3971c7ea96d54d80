import type { Command } from "commander";
import { formatOption } from "./shared.ts";

export interface FindingFlags {
  readonly format?: "text" | "json" | "sarif";
  readonly json?: boolean;
  readonly baseline?: string;
  readonly updateBaseline?: boolean;
}

/** The flags of `check` and `lint`. cli/print/findings.ts acts on them. */
export function addFindingOptions(command: Command): Command {
  return command
    .addOption(formatOption("text", "json", "sarif"))
    .option("--baseline <file>", "ignore the findings listed in this file")
    .option("--update-baseline", "write all current findings to that file");
}

export function formatOf({ format, json }: FindingFlags): "text" | "json" | "sarif" {
  return format ?? (json ? "json" : "text");
}
