import type { Command } from "commander";
import type { ResolutionAnswer } from "../../queries/answers/hygiene.ts";
import { printable } from "../../schema/printable.ts";
import { addFilterOptions, type FilterFlags, filterOf } from "../options/filter.ts";
import { addQuestionOptions, type QuestionFlags, withView } from "../options/store.ts";
import { heading, printReport } from "../print/report.ts";
import { count, place, styled } from "../print/text.ts";

export function shadowingCommand(program: Command): void {
  const command = program
    .command("shadowing")
    .summary("list the headers that hide others")
    .description(
      "Lists the names that lead to different files in different places or units, and the project's headers that " +
        "the search path finds in place of a system header.",
    );
  addQuestionOptions(addFilterOptions(command)).action((flags: QuestionFlags & FilterFlags) =>
    withView(flags, async (view) => {
      const { shadowingAnswer } = await import("../../queries/answers/hygiene.ts");
      printReport(flags, await shadowingAnswer(view, filterOf(flags)), ({ ambiguous, shadowing }) => [
        heading(`${count(ambiguous.length, "name leads", "names lead")} to more than one file`),
        ...ambiguous.flatMap(({ name, resolutions }) => [
          printable(name),
          ...resolutions.map((found) => `  ${printable(found.path)} ${usesOf(found)}`),
        ]),
        "",
        heading(`${count(shadowing.length, "header hides", "headers hide")} a system header`),
        ...shadowing.map(
          (found) =>
            `${printable(`${found.path} ${found.wraps ? "wraps" : "hides"} ${found.hides ?? `the standard <${found.name}>`}`)} ${usesOf(found)}`,
        ),
      ]);
    }),
  );
}

function usesOf({ units, includes: [first, ...others] }: ResolutionAnswer): string {
  const elsewhere = others.length > 0 ? ` and ${count(others.length, "other place")}` : "";
  return styled(
    "dim",
    `(${count(units, "unit")}, from ${place(first?.from ?? "", first?.line ?? null)}${elsewhere})`,
  );
}
