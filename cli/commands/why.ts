import type { Command } from "commander";
import { type AskFlags, asking, questionCommand } from "../options/question.ts";
import { addLimitOption, examples, FILE_HELP } from "../options/shared.ts";
import { chainLines, includeTable } from "../print/includes.ts";
import { tell } from "../print/output.ts";
import { heading, printReport, tellIfIncomplete } from "../print/report.ts";
import { count, styled } from "../print/text.ts";

export function whyCommand(program: Command): void {
  const command = questionCommand(program, "why", "show how one file comes to include another")
    .argument("<from>", FILE_HELP)
    .argument("<to>", "named like <from>")
    .option("--routes", "list every include on any path between them, in place of the chains");
  addLimitOption(command, "chains", 5)
    .addHelpText("after", examples("why main.c hal/bus.h", "why main.c stdint.h --routes"))
    .action((from: string, to: string, flags: AskFlags & { readonly routes?: boolean }) =>
      asking(flags, async (graph) => {
        const answer = await graph.why(from, to, flags);
        if (answer.units === 0 && (await graph.why(to, from, flags)).units > 0)
          tell("It is the other way round: name the including file first.");
        if (answer.units === 0 && flags.unit === undefined)
          tellIfIncomplete(graph.summary, "have an include path");
        printReport(flags, answer, ({ chains, routes, units }) => {
          if (units === 0)
            return [
              heading(
                `${answer.from} does not reach ${answer.to} in ${flags.unit === undefined ? "any" : "that"} unit`,
              ),
            ];
          const title = heading(`${answer.from} reaches ${answer.to} in ${count(units, "unit")}`);
          if (flags.routes) return [title, ...includeTable(routes)];
          const shown = new Set(chains.flatMap(({ steps }) => steps.map((step) => JSON.stringify(step))));
          const rest = `Other paths use ${count(routes.length - shown.size, "more include")}; --routes lists them all.`;
          return [
            title,
            ...chains.flatMap((chain) => ["", ...chainLines(chain)]),
            ...(routes.length > shown.size ? ["", styled("dim", rest)] : []),
          ];
        });
      }),
    );
}
