import type { Command } from "commander";
import { QUESTIONS } from "../../queries/table.ts";
import { type AskFlags, asking, questionCommand } from "../options/question.ts";
import { addFilterOptions, addLimitOption, filterOf } from "../options/shared.ts";
import { heading, printReport, sizeTable, upTo } from "../print/report.ts";
import { count } from "../print/text.ts";

export function churnCommand(program: Command): void {
  const command = questionCommand(program, "churn", "rank headers by the rebuilding that they caused").option(
    "--since <when>",
    "a date like 2026-01-31, or a period",
    String(QUESTIONS.churn.arguments.since.default),
  );
  addFilterOptions(addLimitOption(command, "headers")).action(
    (flags: AskFlags & { readonly since: string }) =>
      asking(flags, async (graph) => {
        const all = await graph.churn({ since: flags.since, filter: filterOf(flags) });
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
