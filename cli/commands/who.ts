import { type Command, Option } from "commander";
import type { Questions } from "../../library/graph.ts";
import { printable } from "../../schema/printable.ts";
import { type AskFlags, asking, questionCommand } from "../options/question.ts";
import { addFilterOptions, examples, FILE_HELP, filterOf, wholeNumber } from "../options/shared.ts";
import { printAnswer, table, tellIfIncomplete } from "../print/report.ts";
import { count, place } from "../print/text.ts";

interface WhoFlags extends AskFlags {
  readonly transitive?: boolean;
  readonly depth?: number;
  readonly units?: boolean;
}

export function whoCommand(program: Command): void {
  const units = new Option("--units", "the translation units that reach the file; piped, their sources");
  const command = questionCommand(program, "who", "list the files that include a file")
    .argument("<file>", FILE_HELP)
    .option("-t, --transitive", "also those that include it through other files, within one unit")
    .option("--depth <n>", "like --transitive, for at most this many steps", wholeNumber(1))
    .addOption(units.conflicts(["transitive", "depth", "unit"]));
  addFilterOptions(command)
    .addHelpText(
      "after",
      examples(
        "who net/frame.h",
        "who frame.h --transitive --include 'src/**'",
        "who frame.h --units | xargs clang-tidy -p build",
      ),
    )
    .action((name: string, flags: WhoFlags) =>
      asking(flags, async (graph) => {
        await (flags.units ? printUnits : printIncluders)(graph, name, flags);
        if (flags.unit === undefined) tellIfIncomplete(graph.summary, "include it too");
      }),
    );
}

async function printIncluders(graph: Questions, name: string, flags: WhoFlags): Promise<void> {
  const file = await graph.file(name);
  const includers = await graph.who(name, { ...flags, filter: filterOf(flags) });
  printAnswer(flags, {
    json: includers,
    paths: includers.map(({ path }) => path),
    heading: `${file.path} is included by ${count(includers.length, "file")}, and is in ${count(file.units, "unit")}`,
    lines: () => {
      const indirect = includers.flatMap(({ path, directives }) =>
        directives.length > 0 ? [] : printable(path),
      );
      const rows = includers.flatMap(({ path, directives }) =>
        directives.map(({ line, spelling, kind, units }) => [
          units,
          place(path, line),
          kind === "forced" ? "forced" : `#${kind} ${spelling}`,
        ]),
      );
      const through = indirect.length > 0 ? ["", "Through other files:", ...indirect] : [];
      return [...table(["units", "place", "directive"], rows), ...through];
    },
  });
}

async function printUnits(graph: Questions, name: string, flags: WhoFlags): Promise<void> {
  const file = await graph.file(name);
  const units = await graph.unitsReaching(name, { filter: filterOf(flags) });
  printAnswer(flags, {
    json: units,
    paths: [...new Set(units.map((unit) => unit.source))],
    heading: `${file.path} is in ${count(units.length, "unit")}`,
    lines: () =>
      table(
        ["id", "status", "source", "object"],
        units.map(({ id, status, source, object }) => [String(id), status, source, object ?? ""]),
      ),
  });
}
