import type { Command } from "commander";
import { type AskFlags, asking, questionCommand } from "../options/question.ts";
import { addFilterOptions, examples, filterOf } from "../options/shared.ts";
import { printAnswer, table } from "../print/report.ts";
import { count } from "../print/text.ts";

export function headersCommand(program: Command): void {
  addFilterOptions(questionCommand(program, "headers", "list the headers"))
    .addHelpText(
      "after",
      examples("headers --no-system", "headers --include 'include/**' --exclude '**/generated/**'"),
    )
    .action((flags: AskFlags) =>
      asking(flags, async (graph) => {
        const headers = await graph.headers(filterOf(flags), flags);
        printAnswer(flags, {
          json: headers,
          paths: headers.map((header) => header.path),
          heading: count(headers.length, "header"),
          lines: () =>
            table(
              ["units", "lines", "header"],
              headers.map(({ units, lines, path, missing }) => [
                units,
                lines,
                missing ? `${path} [missing]` : path,
              ]),
            ),
        });
      }),
    );
}
