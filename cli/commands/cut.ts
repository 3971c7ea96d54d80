import type { Command } from "commander";
import { formatBytes } from "../../schema/bytes.ts";
import { type AskFlags, asking, questionCommand } from "../options/question.ts";
import { examples, FILE_HELP } from "../options/shared.ts";
import { includeTable } from "../print/includes.ts";
import { heading, printReport } from "../print/report.ts";
import { count } from "../print/text.ts";

export function cutCommand(program: Command): void {
  questionCommand(program, "cut", "find the fewest #includes to remove between two files")
    .argument("<from>", FILE_HELP)
    .argument("<to>", "named like <from>")
    .option("--system", "allow cuts in system headers")
    .addHelpText("after", examples("cut main.c hal/bus.h"))
    .action((start: string, goal: string, flags: AskFlags) =>
      asking(flags, async (graph) => {
        const answer = await graph.cut(start, goal, flags);
        printReport(flags, answer, ({ from, to, includes, smallest, savedBytes }) =>
          includes.length === 0
            ? [heading(`${from} does not reach ${to} in ${flags.unit === undefined ? "any" : "that"} unit`)]
            : [
                heading(
                  `Cut ${count(includes.length, "include")}, and ${from} no longer reaches ${from === to ? "itself" : to}`,
                ),
                ...includeTable(includes),
                `That saves about ${formatBytes(savedBytes)}; \`includemap what-if\` shows what would be lost.`,
                ...(smallest ? [] : ["The search gave up early, so a smaller set may exist."]),
              ],
        );
      }),
    );
}
