import { extname } from "node:path";
import { type Command, Option } from "commander";
import {
  EXPORT_FORMAT_NAMES,
  type ExportFormat,
  FOCUS_DIRECTIONS,
  type FocusDirection,
  formatOfName,
} from "../../queries/formats/export/formats.ts";
import { WARNING_COMMENT } from "../../queries/formats/export/subgraph.ts";
import { QUESTIONS } from "../../queries/table.ts";
import { asking } from "../options/question.ts";
import {
  addFilterOptions,
  examples,
  type FilterFlags,
  filterOf,
  UNIT_HELP,
  wholeNumber,
} from "../options/shared.ts";
import { addStoreOptions, type StoreFlags } from "../options/store.ts";
import { tell, writePieces } from "../print/output.ts";
import { problemLines } from "../print/problem.ts";

interface ExportFlags extends StoreFlags, FilterFlags {
  readonly format?: ExportFormat;
  readonly output?: string;
  readonly focus?: string;
  readonly direction?: FocusDirection;
  readonly depth?: number;
  readonly unit?: string;
  readonly folders?: number | true;
}

export function exportCommand(program: Command): void {
  const formatHelp = "the format (default: by the name of the output, else json)";
  const command = program
    .command("export")
    .summary("write the graph, or a part, for other tools")
    .description(QUESTIONS.export.description)
    .argument("[files...]", "only these files")
    .addOption(new Option("-f, --format <format>", formatHelp).choices(EXPORT_FORMAT_NAMES))
    .option("-o, --output <file>", "the file to write (default: stdout)")
    .option("--focus <file>", "only this file, what it reaches and what reaches it")
    .addOption(
      new Option("--direction <way>", "which edges to follow from the focus (default: both)").choices(
        FOCUS_DIRECTIONS,
      ),
    )
    .option("--depth <n>", "at most this many steps from the focus", wholeNumber(1))
    .option("--unit <unit>", UNIT_HELP)
    .option(
      "--folders [levels]",
      "collapse files to their folders, or to the first levels of those",
      wholeNumber(1),
    );
  addStoreOptions(addFilterOptions(command))
    .addHelpText(
      "after",
      examples(
        "export -o graph.json",
        "export -f dot --focus net/frame.h --depth 2 --no-system | dot -Tsvg > frame.svg",
        "export -f mermaid --folders 2 --no-system",
      ),
    )
    .action((names: string[], flags: ExportFlags) =>
      asking(flags, async (graph) => {
        const pieces = await graph.export(formatFor(flags), {
          ...filterOf(flags),
          files: names.length > 0 ? names : null,
          focus: flags.focus,
          direction: flags.direction,
          depth: flags.depth,
          unit: flags.unit,
          folders: flags.folders === true ? Infinity : flags.folders,
        });
        await writePieces(tellingWarnings(pieces), flags.output);
      }),
    );
}

function formatFor({ format, output = "" }: ExportFlags): ExportFormat {
  const chosen = format ?? formatOfName(output);
  if (chosen === undefined && extname(output) !== "") {
    const message = `no format has the suffix ${extname(output)}, so ${output} gets JSON`;
    const remedy = `give --format: ${EXPORT_FORMAT_NAMES.join(", ")}`;
    tell(...problemLines({ code: "unknown-suffix", severity: "warning", message, remedy }));
  }
  return chosen ?? "json";
}

function* tellingWarnings(pieces: Iterable<string>): Generator<string> {
  for (const piece of pieces) {
    if (piece.startsWith(WARNING_COMMENT)) {
      const message = piece.slice(WARNING_COMMENT.length).trimEnd();
      const remedy = "narrow it with --focus or --folders, or use --format dot";
      tell(...problemLines({ code: "export-too-large", severity: "warning", message, remedy }));
    }
    yield piece;
  }
}
