import { existsSync } from "node:fs";
import { NO_UNITS } from "../graph/unit-set.ts";
import { loadCommands } from "../ingest/inputs/load.ts";
import { type Problem, UserError } from "../schema/diagnostic.ts";
import { databaseText, entryFor } from "../toolchain/commands/database.ts";
import { type InputFlags, inputOptions } from "./options/inputs.ts";
import { causeLines } from "./print/ingest-summary.ts";
import { tell, writePieces } from "./print/output.ts";
import { count, number } from "./print/text.ts";

export async function runCommands(
  inputs: readonly string[],
  flags: InputFlags & { output?: string },
): Promise<void> {
  const options = await inputOptions(inputs, flags);
  const { commands, problems } = await loadCommands(options.inputs ?? [], options);
  tellProblems([...problems, ...commands.flatMap((command) => command.problems)]);
  if (commands.length === 0) {
    throw new UserError({
      code: "no-commands",
      message: "the input holds no C or C++ compile",
      remedy: "--explain shows what each line was taken for",
    });
  }
  await writePieces(databaseText(commands.map(entryFor)), flags.output);
  const absent = commands.filter(({ source }) => !existsSync(source)).length;
  const remark = `; the sources of ${number(absent)} are not here, which --explain lists`;
  tell(count(commands.length, "compile command") + (absent > 0 ? remark : ""));
}

/** Grouped by cause, and each only once. */
export function tellProblems(problems: readonly Problem[]): void {
  const distinct = new Map(problems.map((problem) => [JSON.stringify(problem), problem]));
  const diagnostics = [...distinct.values()].map((problem) => ({ ...problem, units: NO_UNITS }));
  tell(...causeLines(diagnostics, false));
}
