import type { Command } from "commander";
import { printable } from "../../schema/printable.ts";
import { type AskFlags, asking, questionCommand } from "../options/question.ts";
import { addGlobOptions, filterOf } from "../options/shared.ts";
import { printAnswer, tellIfIncomplete } from "../print/report.ts";
import { count } from "../print/text.ts";

export function unusedCommand(program: Command): void {
  addGlobOptions(
    questionCommand(program, "unused", "list the headers that no translation unit reaches"),
    "headers",
  ).action((flags: AskFlags) =>
    asking(flags, async (graph) => {
      const paths = await graph.unused(filterOf(flags));
      if (paths.length > 0) tellIfIncomplete(graph.summary, "need some of these");
      printAnswer(flags, {
        json: paths,
        paths,
        heading: `${count(paths.length, "header")} that no unit reaches`,
        lines: () => paths.map(printable),
      });
    }),
  );
}
