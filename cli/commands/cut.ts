import type { Command } from "commander";
import { formatBytes } from "../../schema/bytes.ts";
import { FILE_HELP, pathNamed, UNIT_HELP, unitNamed } from "../options/names.ts";
import { addQuestionOptions, type QuestionFlags, withView } from "../options/store.ts";
import { includeTable } from "../print/includes.ts";
import { heading, printReport } from "../print/report.ts";
import { count } from "../print/text.ts";

export function cutCommand(program: Command): void {
  const command = program
    .command("cut")
    .summary("find the fewest cuts that part two files")
    .description(
      "Finds a smallest set of includes without which one file would not reach another in any unit. Name one file twice to break its cycles. It edits nothing.",
    )
    .argument("<from>", FILE_HELP)
    .argument("<to>", "likewise")
    .option("--system", "allow cuts in system headers")
    .option("--unit <unit>", UNIT_HELP);
  addQuestionOptions(command)
    .addHelpText("after", "\nExample:\n  includemap cut main.c hal/bus.h")
    .action(
      (
        start: string,
        goal: string,
        flags: QuestionFlags & { readonly system?: boolean; readonly unit?: string },
      ) =>
        withView(flags, async (view) => {
          const { cutAnswer } = await import("../../queries/answers/cuts.ts");
          const answer = await cutAnswer(view, await pathNamed(view, start), await pathNamed(view, goal), {
            system: flags.system,
            unit: await unitNamed(view, flags.unit),
          });
          printReport(flags, answer, ({ from, to, includes, smallest, savedBytes }) =>
            includes.length === 0
              ? [heading(`${from} does not reach ${to} in ${flags.unit === undefined ? "any" : "that"} unit`)]
              : [
                  heading(
                    `Cut ${count(includes.length, "include")}, and ${from} no longer reaches ${from === to ? "itself" : to}`,
                  ),
                  ...includeTable(includes),
                  `That saves about ${formatBytes(savedBytes)}; \`includemap what-if\` shows what would be lost.`,
                  ...(smallest
                    ? []
                    : ["The search gave up before it had shown that no smaller set will do."]),
                ],
          );
        }),
    );
}
