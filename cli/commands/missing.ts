import type { Command } from "commander";
import { fileMatcher } from "../../graph/filter.ts";
import { printable } from "../../schema/printable.ts";
import { addQuestionOptions, type QuestionFlags, withView } from "../options/store.ts";
import { repeated } from "../options/values.ts";
import { printJson, printLines, tell } from "../print/output.ts";
import { count } from "../print/text.ts";

interface MissingFlags extends QuestionFlags {
  readonly include?: string[];
  readonly exclude?: string[];
  readonly all?: boolean;
}

export function missingCommand(program: Command): void {
  const command = program
    .command("missing")
    .summary("explain the headers that were not found")
    .description(
      "For each header that was not found: who asked for it and under which #if, what kind of header it seems to be, and the -I that would find a file of that path.",
    )
    .option("--include <glob>", "only names that match; may be repeated", repeated(String))
    .option("--exclude <glob>", "no names that match; may be repeated", repeated(String))
    .option("--all", "every directive that asks for a header and every match, not the first few");
  addQuestionOptions(command).action((flags: MissingFlags) =>
    withView(flags, async (view) => {
      const [{ explainMissing, missingFiles }, { describeMissing, missingLines }] = await Promise.all([
        import("../../queries/missing/missing.ts"),
        import("../print/missing.ts"),
      ]);
      const files = (await missingFiles(view)).filter(
        fileMatcher({ include: flags.include, exclude: flags.exclude }),
      );
      const explained = await Promise.all(files.map((file) => explainMissing(view, file)));
      const headers = await Promise.all(explained.map((header) => describeMissing(view, header)));
      if (flags.json) printJson(headers);
      else printLines(headers.flatMap((header) => missingLines(header, flags.all ?? false)));
      if (explained.some(({ sourcesAvailable }) => !sourcesAvailable)) {
        tell(`Cannot read ${printable(view.summary.root)}, so no match and no #if is shown`);
      }
      tell(
        files.length === 0
          ? "No header is missing"
          : `${count(files.length, "header is", "headers are")} missing`,
      );
    }),
  );
}
