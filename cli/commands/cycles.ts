import type { Command } from "commander";
import { type AskFlags, asking, questionCommand } from "../options/question.ts";
import { addFilterOptions, addLimitOption, filterOf } from "../options/shared.ts";
import { chainLines } from "../print/includes.ts";
import { heading, printReport, upTo } from "../print/report.ts";
import { count } from "../print/text.ts";

export function cyclesCommand(program: Command): void {
  const command = questionCommand(program, "cycles", "list the include cycles");
  addFilterOptions(addLimitOption(command, "cycles", 0)).action((flags: AskFlags) =>
    asking(flags, async (graph) => {
      const all = await graph.cycles(filterOf(flags), flags);
      printReport(flags, all.slice(0, flags.limit || undefined), () => [
        heading(count(all.length, "cycle")),
        ...upTo(all, flags.limit, (cycles) => cycles.flatMap((cycle) => ["", ...chainLines(cycle)])),
      ]);
    }),
  );
}
