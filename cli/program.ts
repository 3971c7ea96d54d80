import { createRequire } from "node:module";
import type { Command } from "commander";
import { bareProgram } from "./bare-program.ts";
import { affectedCommand } from "./commands/affected.ts";
import { bundleCommand } from "./commands/bundle.ts";
import { captureCommand } from "./commands/capture.ts";
import { checkCommand } from "./commands/check.ts";
import { churnCommand } from "./commands/churn.ts";
import { commandsCommand } from "./commands/commands.ts";
import { configCommand } from "./commands/config.ts";
import { costCommand } from "./commands/cost.ts";
import { cutCommand } from "./commands/cut.ts";
import { cyclesCommand } from "./commands/cycles.ts";
import { diffCommand } from "./commands/diff.ts";
import { exploreCommand } from "./commands/explore.ts";
import { exportCommand } from "./commands/export.ts";
import { headerCommandsCommand } from "./commands/header-commands.ts";
import { headersCommand } from "./commands/headers.ts";
import { ingestCommand } from "./commands/ingest.ts";
import { lintCommand } from "./commands/lint.ts";
import { mergeCommand } from "./commands/merge.ts";
import { missingCommand } from "./commands/missing.ts";
import { planCommand } from "./commands/plan.ts";
import { serveCommand } from "./commands/serve.ts";
import { shadowingCommand } from "./commands/shadowing.ts";
import { treeCommand } from "./commands/tree.ts";
import { unusedCommand } from "./commands/unused.ts";
import { whatIfCommand } from "./commands/what-if.ts";
import { whoCommand } from "./commands/who.ts";
import { whyCommand } from "./commands/why.ts";
import { wrapCommand } from "./commands/wrap.ts";

/** In the order of `--help`. A command loads what is slow to import only when it runs. */
const GROUPS = {
  "Commands that build and serve the graph:": [ingestCommand, mergeCommand, serveCommand],
  "Commands that query it:": [
    whoCommand,
    treeCommand,
    whyCommand,
    headersCommand,
    costCommand,
    churnCommand,
    whatIfCommand,
    cutCommand,
    cyclesCommand,
    affectedCommand,
    unusedCommand,
    shadowingCommand,
    diffCommand,
    lintCommand,
    exportCommand,
  ],
  "Commands that make headers self-contained:": [
    checkCommand,
    planCommand,
    headerCommandsCommand,
    bundleCommand,
    missingCommand,
  ],
  "Commands that record a build:": [captureCommand, wrapCommand, commandsCommand],
  "Other commands:": [configCommand],
};

const CLOSING_HELP = `
Examples:
  includemap build               ingest the folder build, then serve the page
  includemap who net/frame.h     who includes this header?
  includemap capture -- make     no compile_commands.json? This writes one

Exit status: 0 done, 1 a check found something, 2 could not run.`;

export function createProgram(): Command {
  const { version } = createRequire(import.meta.url)("includemap/package.json") as { version: string };
  const program = bareProgram()
    .usage("[options] [input...]\n       includemap <command> [options]")
    .description(
      "An exact include-graph explorer for C and C++. With no command, it ingests a build and then serves its graph. A translation unit, or unit, is one compile of one source.",
    )
    .version(version)
    .configureHelp({ subcommandTerm: termOf })
    .addHelpText("after", CLOSING_HELP)
    .hook("preSubcommand", passOptionsDown);
  for (const [heading, commands] of Object.entries(GROUPS)) {
    program.commandsGroup(heading);
    for (const addCommand of commands) addCommand(program);
  }
  program.helpCommand("help [command]", "show a command's flags and examples");
  exploreCommand(program);
  return program;
}

/** Commander's own has `[options]` after every name, which leaves too little room for the summaries. */
function termOf(command: Command): string {
  const words = command.registeredArguments.map((argument) => {
    const word = `${argument.name()}${argument.variadic ? "..." : ""}`;
    return argument.required ? `<${word}>` : `[${word}]`;
  });
  return [command.name(), ...words].join(" ");
}

/** Makes `includemap --store x who a.h` mean the same as `includemap who a.h --store x`. */
function passOptionsDown(program: Command, command: Command): void {
  for (const option of program.options) {
    const key = option.attributeName();
    if (program.getOptionValueSource(key) !== "cli") continue;
    if (!command.options.some((own) => own.long === option.long)) {
      command.error(`error: ${command.name()} has no option '${option.long}'`);
    }
    command.setOptionValueWithSource(key, program.getOptionValue(key), "cli");
  }
}
