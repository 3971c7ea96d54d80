import type { Command } from "commander";
import { addCompilingOptions } from "../options/compiling.ts";
import { addFindingOptions } from "../options/findings.ts";
import { addHeaderChoice } from "../options/headers.ts";
import { examples } from "../options/shared.ts";
import { addQuestionOptions, type QuestionFlags, withStore } from "../options/store.ts";
import type { CheckFlags } from "./run-check.ts";

export function checkCommand(program: Command): void {
  const command = program
    .command("check")
    .summary("find and fix headers that do not compile alone")
    .description(
      "Compiles each header alone, with the flags of a translation unit that includes it, and searches for the includes that it lacks. It stores the verdicts, and changes no source without --fix.",
    );
  addHeaderChoice(command)
    .option(
      "--patch <file>",
      "write the fixes as a diff for `git apply -p1` or `patch -p1` in the root; - is stdout",
    )
    .option("--fix", "write the fixes into the headers")
    .option("--all-configs", "compile each header with every distinct set of flags that reaches it")
    .option("--all-units", "test the fixes in every unit that they touch, even if there are over 200");
  addQuestionOptions(addCompilingOptions(addFindingOptions(command)))
    .addHelpText(
      "after",
      examples(
        "check",
        "check include/net --patch fixes.patch",
        "check --baseline known.json --format sarif > check.sarif",
      ),
    )
    .action(async (names: string[], flags: CheckFlags & QuestionFlags) => {
      const { runCheck } = await import("./run-check.ts");
      await withStore(flags, (store) => runCheck(store, names, flags));
    });
}
