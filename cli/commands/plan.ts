import { type Command, Option } from "commander";
import type { PlanFormat } from "../../queries/formats/plan.ts";
import { addHeaderChoice, type HeaderFlags, selectionOf } from "../options/headers.ts";
import { addQuestionOptions, type QuestionFlags, withView } from "../options/store.ts";
import { tell, writePieces } from "../print/output.ts";
import { count } from "../print/text.ts";

interface PlanFlags extends QuestionFlags, HeaderFlags {
  readonly format?: PlanFormat;
  readonly output?: string;
}

const FORMATS: readonly PlanFormat[] = ["markdown", "json", "csv"];

export function planCommand(program: Command): void {
  const command = program
    .command("plan")
    .summary("list headers in the order to refactor them")
    .description(
      "Lists headers leaves first, with cycles grouped, each with its stored verdict, its fix and its number of dependents.",
    );
  addHeaderChoice(command)
    .addOption(
      new Option("-f, --format <format>", "the format (default: markdown)")
        .choices(FORMATS)
        .conflicts("json"),
    )
    .option("-o, --output <file>", "the file to write (default: stdout)");
  addQuestionOptions(command)
    .addHelpText(
      "after",
      `
Examples:
  includemap plan include/net > plan.md
  includemap plan --verdict needs_includes --format csv -o plan.csv`,
    )
    .action((names: string[], flags: PlanFlags) =>
      withView(flags, async (view) => {
        const [{ selectHeaders }, { refactoringPlan }, { PLAN_FORMATS }] = await Promise.all([
          import("../../library/select-headers.ts"),
          import("../../graph/plan.ts"),
          import("../../queries/formats/plan.ts"),
        ]);
        const plan = refactoringPlan(
          await view.snapshot(),
          await selectHeaders(view, selectionOf(names, flags)),
        );
        await writePieces(
          [PLAN_FORMATS[flags.format ?? (flags.json ? "json" : "markdown")](plan)],
          flags.output,
        );
        const unchecked = plan.flatMap(({ headers }) => headers).filter(({ check }) => check === null).length;
        if (unchecked > 0)
          tell(
            `${count(unchecked, "header has", "headers have")} no verdict yet; \`includemap check\` gives them one`,
          );
      }),
    );
}
