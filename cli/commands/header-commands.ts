import type { Command } from "commander";
import { addCommandOptions, type CommandFlags, commandOptions } from "../options/compiling.ts";
import { addHeaderChoice, type HeaderFlags, selectionOf } from "../options/headers.ts";
import { addStoreOptions, type StoreFlags, withStore } from "../options/store.ts";
import { writePieces } from "../print/output.ts";
import { tellProblem } from "../print/problem.ts";

interface HeaderCommandsFlags extends StoreFlags, HeaderFlags, CommandFlags {
  readonly output?: string;
}

export function headerCommandsCommand(program: Command): void {
  const command = program
    .command("header-commands")
    .summary("write a compile_commands.json for headers")
    .description("Writes a compile_commands.json with an entry for each header, for clangd and clang-tidy.");
  addHeaderChoice(command).option("-o, --output <file>", "the file to write (default: stdout)");
  addStoreOptions(addCommandOptions(command))
    .addHelpText(
      "after",
      `
Example:
  mkdir headers && includemap header-commands -o headers/compile_commands.json
  clang-tidy -p headers include/net/frame.h`,
    )
    .action((names: string[], flags: HeaderCommandsFlags) =>
      withStore(flags, async (store) => {
        const { headerCommands } = await import("../../library/check.ts");
        const { databaseText } = await import("../../library/commands.ts");
        const { commands, problems } = await headerCommands(store, {
          ...commandOptions(flags),
          ...selectionOf(names, flags),
        });
        problems.forEach(tellProblem);
        await writePieces(databaseText(commands), flags.output);
      }),
    );
}
