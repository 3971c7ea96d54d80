import type { Command } from "commander";
import { addLimitOption, type LimitFlags } from "../options/limit.ts";
import { FILE_HELP, pathNamed, UNIT_HELP, unitNamed } from "../options/names.ts";
import { addQuestionOptions, type QuestionFlags, withView } from "../options/store.ts";
import { chainLines, includeTable } from "../print/includes.ts";
import { tellIfIncomplete } from "../print/incomplete.ts";
import { tell } from "../print/output.ts";
import { heading, printReport } from "../print/report.ts";
import { count, styled } from "../print/text.ts";

interface WhyFlags extends QuestionFlags, LimitFlags {
  readonly unit?: string;
  readonly routes?: boolean;
}

export function whyCommand(program: Command): void {
  const command = program
    .command("why")
    .summary("show how one file comes to include another")
    .description(
      "Shows the shortest chains of includes from one file to another, each with a unit that executed it.",
    )
    .argument("<from>", FILE_HELP)
    .argument("<to>", "likewise")
    .option("--routes", "list every include that lies on some way, in place of the chains")
    .option("--unit <unit>", UNIT_HELP);
  addQuestionOptions(addLimitOption(command, "chains", 5))
    .addHelpText(
      "after",
      "\nExamples:\n  includemap why main.c hal/bus.h\n  includemap why main.c stdint.h --routes",
    )
    .action((from: string, to: string, flags: WhyFlags) =>
      withView(flags, async (view) => {
        const { whyAnswer } = await import("../../queries/answers/why.ts");
        const options = { limit: flags.limit, unit: await unitNamed(view, flags.unit) };
        const answer = await whyAnswer(view, await pathNamed(view, from), await pathNamed(view, to), options);
        if (answer.units === 0 && (await whyAnswer(view, answer.to, answer.from, options)).units > 0)
          tell("It is the other way round: name the including file first.");
        if (answer.units === 0 && options.unit === undefined) tellIfIncomplete(view.summary, "have a way");
        printReport(flags, answer, ({ chains, routes, units }) => {
          if (units === 0)
            return [
              heading(
                `${answer.from} does not reach ${answer.to} in ${options.unit === undefined ? "any" : "that"} unit`,
              ),
            ];
          const title = heading(`${answer.from} reaches ${answer.to} in ${count(units, "unit")}`);
          if (flags.routes) return [title, ...includeTable(routes)];
          const shown = new Set(chains.flatMap(({ steps }) => steps.map((step) => JSON.stringify(step))));
          const rest = `Other ways take ${count(routes.length - shown.size, "more include")}; --routes lists them all.`;
          return [
            title,
            ...chains.flatMap((chain) => ["", ...chainLines(chain)]),
            ...(routes.length > shown.size ? ["", styled("dim", rest)] : []),
          ];
        });
      }),
    );
}
