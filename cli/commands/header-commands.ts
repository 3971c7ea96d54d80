import type { Command } from "commander";
import { addConfigOption, type ConfigFlags } from "../options/config.ts";
import { addHeaderChoice, type HeaderFlags } from "../options/headers.ts";
import { addStoreOptions, type StoreFlags, withView } from "../options/store.ts";
import { writePieces } from "../print/output.ts";

interface HeaderCommandsFlags extends StoreFlags, HeaderFlags, ConfigFlags {
  readonly output?: string;
}

export function headerCommandsCommand(program: Command): void {
  const command = program
    .command("header-commands")
    .summary("write a compile_commands.json for headers")
    .description("Writes a compile_commands.json with an entry for each header, for clangd and clang-tidy.");
  addHeaderChoice(command).option("-o, --output <file>", "the file to write (default: stdout)");
  addStoreOptions(addConfigOption(command))
    .addHelpText(
      "after",
      `
Example:
  mkdir headers && includemap header-commands -o headers/compile_commands.json
  clang-tidy -p headers include/net/frame.h`,
    )
    .action((names: string[], flags: HeaderCommandsFlags) =>
      withView(flags, async (view) => {
        const [{ selectHeaders }, { tellLeftOut }, { headerCommands }, { loadConfig }] = await Promise.all([
          import("../select-headers.ts"),
          import("../run-compiling.ts"),
          import("../../ingest/headers/database.ts"),
          import("../../ingest/config-file.ts"),
        ]);
        const { config } = await loadConfig(flags.config);
        const headers = await selectHeaders(view, names, flags);
        const { commands, problems } = headerCommands(
          await view.snapshot(),
          headers,
          config.check?.precompiled,
        );
        tellLeftOut(problems, headers.length, commands.length);
        const entries = commands.map((entry, index) => `${index > 0 ? "," : ""}\n  ${JSON.stringify(entry)}`);
        await writePieces(["[", ...entries, "\n]\n"], flags.output);
      }),
    );
}
