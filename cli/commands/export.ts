import { type Command, Option } from "commander";
import { EXPORT_FORMATS, type ExportFormat } from "../../graph/export/formats.ts";
import { addStoreOptions, type StoreFlags, withView } from "../options/store.ts";
import { writePieces } from "../print/output.ts";

interface ExportFlags extends StoreFlags {
  readonly format: ExportFormat;
  readonly output?: string;
}

export function exportCommand(program: Command): void {
  const command = program
    .command("export")
    .summary("write the graph in a format for other tools")
    .description("Writes the whole graph, system headers too.")
    .addOption(
      new Option("-f, --format <format>", "the format").choices(Object.keys(EXPORT_FORMATS)).default("json"),
    )
    .option("-o, --output <file>", "the file to write (default: stdout)");
  addStoreOptions(command).action((flags: ExportFlags) =>
    withView(flags, async (view) =>
      writePieces(EXPORT_FORMATS[flags.format](await view.snapshot()), flags.output),
    ),
  );
}
