import { type Command, Option } from "commander";

export interface FindingFlags {
  readonly format?: "text" | "json" | "sarif";
  readonly json?: boolean;
  readonly baseline?: string;
  readonly updateBaseline?: boolean;
}

/** The flags of a command that judges the code. cli/print/findings.ts acts on them. */
export function addFindingOptions(command: Command): Command {
  return command
    .addOption(
      new Option("-f, --format <format>", "how to print (default: text)")
        .choices(["text", "json", "sarif"])
        .conflicts("json"),
    )
    .option("--baseline <file>", "pass over the findings that this file lists")
    .option("--update-baseline", "write all of today's findings to that file");
}

export function formatOf({ format, json }: FindingFlags): "text" | "json" | "sarif" {
  return format ?? (json ? "json" : "text");
}
