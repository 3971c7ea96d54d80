import type { Command } from "commander";
import { countUnits } from "../../graph/unit-set.ts";
import { addFilterOptions, type FilterFlags, filterOf } from "../options/filter.ts";
import { addQuestionOptions, type QuestionFlags, withView } from "../options/store.ts";
import { fileJson, printAnswer } from "../print/answer.ts";
import { table } from "../print/table.ts";
import { count } from "../print/text.ts";

export function headersCommand(program: Command): void {
  const command = program
    .command("headers")
    .summary("list the headers")
    .description("Lists the files that something includes. Piped, it prints one path a line, sorted.");
  addQuestionOptions(addFilterOptions(command))
    .addHelpText(
      "after",
      `
Examples:
  includemap headers --no-system
  includemap headers --include 'include/**' --exclude '**/generated/**'`,
    )
    .action((flags: FilterFlags & QuestionFlags) =>
      withView(flags, async (view) => {
        const headers = await view.selectFiles({ ...filterOf(flags), header: true });
        printAnswer(flags, {
          json: () => headers.map(fileJson),
          paths: () => headers.map((header) => header.path),
          heading: count(headers.length, "header"),
          lines: () =>
            table(
              ["units", "lines", "header"],
              headers.map(({ units, lines, path, missing }) => [
                countUnits(units),
                lines,
                missing ? `${path} [missing]` : path,
              ]),
            ),
        });
      }),
    );
}
