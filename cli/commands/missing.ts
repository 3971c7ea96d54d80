import type { Command } from "commander";
import { QUESTIONS } from "../../queries/table.ts";
import { printable } from "../../schema/printable.ts";
import { type AskFlags, asking, questionCommand } from "../options/question.ts";
import { filterOf } from "../options/shared.ts";
import { repeated } from "../options/values.ts";
import { missingLines } from "../print/missing.ts";
import { tell } from "../print/output.ts";
import { printReport } from "../print/report.ts";
import { count } from "../print/text.ts";

export function missingCommand(program: Command): void {
  questionCommand(program, "missing", "explain the headers that were not found", QUESTIONS.missing)
    .option("--include <glob>", "only names that match; may be repeated", repeated(String))
    .option("--exclude <glob>", "no names that match; may be repeated", repeated(String))
    .option("--all", "every directive that asks for a header and every match, not the first few")
    .action((flags: AskFlags & { readonly all?: boolean }) =>
      asking(flags, async (graph) => {
        const headers = await graph.missing(filterOf(flags), flags);
        printReport(flags, headers, () =>
          headers.flatMap((header) => missingLines(header, flags.all ?? false)),
        );
        if (headers.some(({ sourcesAvailable }) => !sourcesAvailable))
          tell(`Cannot read ${printable(graph.summary.root)}, so no match and no #if is shown`);
        tell(
          headers.length === 0
            ? "No header is missing"
            : `${count(headers.length, "header is", "headers are")} missing`,
        );
      }),
    );
}
