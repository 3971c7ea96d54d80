import { createRequire } from "node:module";
import { Command } from "commander";
import { exploreCommand } from "./commands/explore.ts";
import { GRAPH_COMMANDS } from "./groups/graph.ts";
import { QUESTION_COMMANDS } from "./groups/questions.ts";
import { RECORDING_COMMANDS } from "./groups/recording.ts";
import { REPAIR_COMMANDS } from "./groups/repairs.ts";

/** In the order of `--help`. A command loads what is slow to import only when it runs. */
const GROUPS = {
  "Commands that build and serve the graph:": GRAPH_COMMANDS,
  "Commands that ask it:": QUESTION_COMMANDS,
  "Commands that mend headers:": REPAIR_COMMANDS,
  "Commands that record a build:": RECORDING_COMMANDS,
};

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
  for (const [heading, commands] of Object.entries(GROUPS)) {
    program.commandsGroup(heading);
    for (const addCommand of commands) addCommand(program);
  }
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
