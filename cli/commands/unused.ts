import type { Command } from "commander";
import { printable } from "../../schema/printable.ts";
import type { FilterFlags } from "../options/filter.ts";
import { addQuestionOptions, type QuestionFlags, withView } from "../options/store.ts";
import { repeated } from "../options/values.ts";
import { printAnswer } from "../print/answer.ts";
import { tellIfIncomplete } from "../print/incomplete.ts";
import { count } from "../print/text.ts";

export function unusedCommand(program: Command): void {
  const command = program
    .command("unused")
    .summary("list the headers that no unit reaches")
    .description(
      "Lists the headers under the root that no unit of this build reaches. Another configuration may need them.",
    )
    .option("--include <glob>", "only headers that match; may be repeated", repeated(String))
    .option("--exclude <glob>", "no headers that match; may be repeated", repeated(String));
  addQuestionOptions(command).action((flags: QuestionFlags & FilterFlags) =>
    withView(flags, async (view) => {
      const { unusedHeaders } = await import("../../queries/questions/unused.ts");
      const paths = await unusedHeaders(view, flags);
      if (paths.length > 0) tellIfIncomplete(view.summary, "need some of these");
      printAnswer(flags, {
        json: () => paths,
        paths: () => paths,
        heading: `${count(paths.length, "header")} that no unit reaches`,
        lines: () => paths.map(printable),
      });
    }),
  );
}
