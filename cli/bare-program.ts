import { Command } from "commander";
import { printableLines } from "../schema/printable.ts";

/** The program without its commands, which inherit these settings. */
export function bareProgram(): Command {
  return new Command("includemap")
    .enablePositionalOptions()
    .showHelpAfterError("Add --help to see the flags.")
    .configureOutput({ outputError: (text, write) => write(printableLines(text)) })
    .exitOverride();
}
