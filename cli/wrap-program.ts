import { Command } from "commander";
import { wrapCommand } from "./commands/wrap.ts";

/** The program with `wrap` alone, which runs once for each compile and should not load the other commands. */
export function createProgram(): Command {
  const program = new Command("includemap")
    .enablePositionalOptions()
    .showHelpAfterError("Add --help to see the flags.")
    .exitOverride();
  wrapCommand(program);
  return program;
}
