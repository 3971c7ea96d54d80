import { type Command, InvalidArgumentError } from "commander";
import { loadGraph } from "../../library/graph.ts";
import { diffMarkdown, diffReport } from "../../queries/formats/diff.ts";
import { formatBytes, parseBytes } from "../../schema/bytes.ts";
import { printable } from "../../schema/printable.ts";
import { EXIT } from "../exit.ts";
import { asking, questionCommand } from "../options/question.ts";
import { addLimitOption, examples, formatOption, type LimitFlags } from "../options/shared.ts";
import type { QuestionFlags } from "../options/store.ts";
import { printJson, printLines, tell } from "../print/output.ts";
import { heading } from "../print/report.ts";

interface DiffFlags extends QuestionFlags, LimitFlags {
  readonly format?: "text" | "json" | "markdown";
  /** The bytes allowed, given the old input. */
  readonly maxGrowth?: (inputBytes: number) => number;
}

export function diffCommand(program: Command): void {
  const command = questionCommand(program, "diff", "compare two graphs")
    .argument("<old>", "a store, a graph.snapshot, or a JSON or YAML export")
    .argument("[new]", "the same kinds (default: the store)")
    .addOption(formatOption("text", "json", "markdown"))
    .option(
      "--max-growth <limit>",
      "exit with 1 if the input grows by more, such as 2% or 500kB",
      growthLimit,
    );
  addLimitOption(command, "lines in each list, except in JSON", 10)
    .addHelpText("after", examples("diff main.snapshot .includemap --format markdown --max-growth 1%"))
    .action(async (oldName: string, newName: string | undefined, flags: DiffFlags) => {
      const old = await loadGraph(oldName, flags);
      const diff = await (newName === undefined
        ? asking(flags, (graph) => graph.diff(old))
        : (await loadGraph(newName, flags)).diff(old));
      const limit = flags.limit || Infinity;
      if (flags.json || flags.format === "json") printJson(diff);
      else if (flags.format === "markdown") printLines(diffMarkdown(diff, limit));
      else {
        const { headline, sections } = diffReport(diff, limit, printable);
        printLines([
          heading(headline),
          ...sections.flatMap(([title, lines]) => ["", heading(title), ...lines.map((line) => `  ${line}`)]),
        ]);
      }
      const allowed = flags.maxGrowth?.(diff.old.inputBytes) ?? Infinity;
      if (diff.growthBytes <= allowed) return;
      tell(
        `The input grew by ${formatBytes(diff.growthBytes)}, and --max-growth allows ${formatBytes(allowed)}`,
      );
      process.exitCode = EXIT.found;
    });
}

function growthLimit(text: string): (inputBytes: number) => number {
  const percent = /^(\d*\.?\d+)%?$/.exec(text)?.[1];
  if (percent !== undefined) return (inputBytes) => (inputBytes * Number(percent)) / 100;
  const bytes = parseBytes(text);
  if (bytes !== undefined) return () => bytes;
  throw new InvalidArgumentError("Give a share like 2%, or a size like 500kB.");
}
