import { createRequire } from "node:module";
import { Command } from "commander";
import { exploreCommand } from "./commands/explore.ts";
import { exportCommand } from "./commands/export.ts";
import { headersCommand } from "./commands/headers.ts";
import { ingestCommand } from "./commands/ingest.ts";
import { serveCommand } from "./commands/serve.ts";
import { treeCommand } from "./commands/tree.ts";
import { whoCommand } from "./commands/who.ts";

/** In the order of `--help`. A command loads what is slow to import only when it runs. */
const COMMANDS = [ingestCommand, serveCommand, whoCommand, treeCommand, headersCommand, exportCommand];

const CLOSING_HELP = `
Examples:
  includemap build                 ingest build/compile_commands.json, then serve the explorer
  includemap who net/frame.h       who includes this header?
  includemap help who              a command's flags

Exit status: 0 done, 1 a check found something, 2 could not run.`;

export function createProgram(): Command {
  const { version } = createRequire(import.meta.url)("../../package.json") as { version: string };
  const program = new Command("includemap")
    .usage("[options] [input...]\n       includemap <command> [options]")
    .description(
      "An exact include-graph explorer for C and C++. With no command, it ingests and then serves.",
    )
    .version(version)
    .helpCommand(true)
    .enablePositionalOptions()
    .showHelpAfterError("Add --help to see the flags.")
    .exitOverride()
    .addHelpText("after", CLOSING_HELP)
    .hook("preSubcommand", handOptionsDown);
  for (const addCommand of COMMANDS) addCommand(program);
  exploreCommand(program);
  return program;
}

/** Makes `includemap --store x who a.h` mean the same as `includemap who a.h --store x`. */
function handOptionsDown(program: Command, command: Command): void {
  for (const option of program.options) {
    const key = option.attributeName();
    if (program.getOptionValueSource(key) !== "cli") continue;
    if (!command.options.some((own) => own.long === option.long)) {
      command.error(`error: ${command.name()} has no option '${option.long}'`);
    }
    command.setOptionValueWithSource(key, program.getOptionValue(key), "cli");
  }
}
