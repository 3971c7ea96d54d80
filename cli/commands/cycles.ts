import type { Command } from "commander";
import { addFilterOptions, type FilterFlags, filterOf } from "../options/filter.ts";
import { addLimitOption, type LimitFlags } from "../options/limit.ts";
import { UNIT_HELP, unitNamed } from "../options/names.ts";
import { addQuestionOptions, type QuestionFlags, withView } from "../options/store.ts";
import { chainLines } from "../print/includes.ts";
import { heading, printReport, upTo } from "../print/report.ts";
import { count } from "../print/text.ts";

export function cyclesCommand(program: Command): void {
  const command = program
    .command("cycles")
    .summary("list the include cycles")
    .description(
      "Lists the cycles that some unit executed, also those that guards hide: for each include on a cycle, a " +
        "shortest cycle through it. A cycle is shown if one of its files meets the filters; by default, if one is no system header.",
    )
    .option("--unit <unit>", UNIT_HELP);
  addQuestionOptions(addFilterOptions(addLimitOption(command, "cycles", 0))).action(
    (flags: QuestionFlags & FilterFlags & LimitFlags & { readonly unit?: string }) =>
      withView(flags, async (view) => {
        const { cyclesAnswer } = await import("../../queries/answers/hygiene.ts");
        const all = await cyclesAnswer(view, { ...filterOf(flags), unit: await unitNamed(view, flags.unit) });
        printReport(flags, all.slice(0, flags.limit || undefined), () => [
          heading(count(all.length, "cycle")),
          ...upTo(all, flags.limit, (cycles) => cycles.flatMap((cycle) => ["", ...chainLines(cycle)])),
        ]);
      }),
  );
}
