import { existsSync } from "node:fs";
import type { Command } from "commander";
import { addInputOptions, INPUT_HELP, type InputFlags, inputOptions } from "../options/inputs.ts";
import { examples } from "../options/shared.ts";
import { tellByCause } from "../print/ingest-summary.ts";
import { tell, writePieces } from "../print/output.ts";
import { count, number } from "../print/text.ts";

export function commandsCommand(program: Command): void {
  const command = program
    .command("commands")
    .summary("write any input as a compile_commands.json")
    .description(
      "Reads inputs as `ingest` does, and writes their compile commands. No source is preprocessed.",
    )
    .argument("[input...]", INPUT_HELP)
    .option("-o, --output <file>", "the file to write (default: stdout)");
  addInputOptions(command)
    .addHelpText(
      "after",
      examples("commands build.log -o compile_commands.json", "commands build.log --explain >/dev/null"),
    )
    .action(async (inputs: string[], flags: InputFlags & { output?: string }) => {
      const { readCommands, databaseText } = await import("../../library/commands.ts");
      const entries = await readCommands({ ...inputOptions(inputs, flags), onProblems: tellByCause });
      await writePieces(databaseText(entries), flags.output);
      const absent = entries.filter(({ file = "" }) => !existsSync(file)).length;
      const remark = `; the sources of ${number(absent)} are not here, which --explain lists`;
      tell(count(entries.length, "compile command") + (absent > 0 ? remark : ""));
    });
}
