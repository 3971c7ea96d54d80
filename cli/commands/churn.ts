import type { Command } from "commander";
import { addFilterOptions, type FilterFlags, filterOf } from "../options/filter.ts";
import { addLimitOption, type LimitFlags } from "../options/limit.ts";
import { addQuestionOptions, type QuestionFlags, withView } from "../options/store.ts";
import { heading, printReport, sizeTable, upTo } from "../print/report.ts";
import { count } from "../print/text.ts";

export function churnCommand(program: Command): void {
  const command = program
    .command("churn")
    .summary("rank headers by the rebuilding that they caused")
    .description(
      "Ranks headers by their git commits in a period, times the input of the units that reach them.",
    )
    .option("--since <when>", "a date like 2026-01-31, or a period", "90 days");
  addQuestionOptions(addFilterOptions(addLimitOption(command, "headers"))).action(
    (flags: QuestionFlags & FilterFlags & LimitFlags & { readonly since: string }) =>
      withView(flags, async (view) => {
        const { churnAnswer } = await import("../../queries/answers/changes.ts");
        const all = await churnAnswer(view, { since: flags.since, filter: filterOf(flags) });
        printReport(flags, all.slice(0, flags.limit || undefined), () => [
          heading(
            `${count(all.length, "header")} changed ${/^\d+-/.test(flags.since) ? "since" : "in the last"} ${flags.since.replace(/.ago$/, "")}`,
          ),
          ...upTo(all, flags.limit, (rows) =>
            sizeTable(
              [0, 2],
              ["churn", "commits", "rebuild", "units", "header"],
              rows.map((row) => [row.churnBytes, row.commits, row.rebuildBytes, row.units, row.path]),
            ),
          ),
        ]);
      }),
  );
}
