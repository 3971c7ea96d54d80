import type { Command } from "commander";
import type { PlanFormat } from "../../queries/formats/plan.ts";
import { requireHeaders } from "../../queries/names/headers.ts";
import { addHeaderChoice, type HeaderFlags, selectionOf } from "../options/headers.ts";
import { type AskFlags, asking, questionCommand } from "../options/question.ts";
import { examples, formatOption } from "../options/shared.ts";
import { tell, writePieces } from "../print/output.ts";
import { count } from "../print/text.ts";

interface PlanFlags extends AskFlags, HeaderFlags {
  readonly format?: PlanFormat;
  readonly output?: string;
}

export function planCommand(program: Command): void {
  const command = questionCommand(program, "plan", "list headers in the order to refactor them");
  addHeaderChoice(command)
    .addOption(formatOption("markdown", "json", "csv"))
    .option("-o, --output <file>", "the file to write (default: stdout)")
    .addHelpText(
      "after",
      examples("plan include/net > plan.md", "plan --verdict needs_includes --format csv -o plan.csv"),
    )
    .action((names: string[], flags: PlanFlags) =>
      asking(flags, async (graph) => {
        const { PLAN_FORMATS } = await import("../../queries/formats/plan.ts");
        const choice = { ...selectionOf(names, flags), paths: names.length > 0 ? names : undefined };
        const plan = await graph.plan({ ...choice, unit: flags.unit });
        requireHeaders(plan.length, choice, graph.summary.root);
        await writePieces(
          [PLAN_FORMATS[flags.format ?? (flags.json ? "json" : "markdown")](plan)],
          flags.output,
        );
        const unchecked = plan
          .flatMap(({ headers }) => headers)
          .filter(({ verdict }) => verdict === null).length;
        if (unchecked > 0)
          tell(
            `${count(unchecked, "header has", "headers have")} no verdict yet; \`includemap check\` gives them one`,
          );
      }),
    );
}
