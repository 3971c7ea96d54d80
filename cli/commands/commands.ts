import type { Command } from "commander";
import { addInputOptions, INPUT_HELP, type InputFlags } from "../options/inputs.ts";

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
      `
Examples:
  includemap commands build.log -o compile_commands.json
  includemap commands build.log --explain >/dev/null`,
    )
    .action(async (inputs: string[], flags: InputFlags & { output?: string }) => {
      const { runCommands } = await import("../run-commands.ts");
      await runCommands(inputs, flags);
    });
}
