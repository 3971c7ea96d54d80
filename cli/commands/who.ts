import { type Command, Option } from "commander";
import { byId } from "../../base/collections.ts";
import { fileMatcher } from "../../graph/filter.ts";
import { countUnits, unitIds } from "../../graph/unit-set.ts";
import { describeUnits } from "../../queries/names/unit.ts";
import { directIncludes, relatedFiles } from "../../queries/questions/related.ts";
import { printable } from "../../schema/printable.ts";
import type { FileRecord } from "../../schema/snapshot.ts";
import type { GraphView } from "../../store/store.ts";
import { addFilterOptions, type FilterFlags, filterOf } from "../options/filter.ts";
import { FILE_HELP, fileNamed, UNIT_HELP, unitNamed } from "../options/names.ts";
import { addQuestionOptions, type QuestionFlags, withView } from "../options/store.ts";
import { wholeNumber } from "../options/values.ts";
import { fileJson, printAnswer } from "../print/answer.ts";
import { tellIfIncomplete } from "../print/incomplete.ts";
import { table } from "../print/table.ts";
import { count, place } from "../print/text.ts";

interface WhoFlags extends QuestionFlags, FilterFlags {
  readonly transitive?: boolean;
  readonly depth?: number;
  readonly unit?: string;
  readonly units?: boolean;
}

export function whoCommand(program: Command): void {
  const units = new Option("--units", "the units that reach the file; piped, their sources");
  const command = program
    .command("who")
    .summary("list the files that include a file")
    .description("Lists the files that include a file. Piped, it prints one path a line, sorted.")
    .argument("<file>", FILE_HELP)
    .option("-t, --transitive", "also those that include it through other files, within one unit")
    .option("--depth <n>", "like --transitive, for at most this many steps", wholeNumber(1))
    .option("--unit <unit>", UNIT_HELP)
    .addOption(units.conflicts(["transitive", "depth", "unit"]));
  addQuestionOptions(addFilterOptions(command))
    .addHelpText(
      "after",
      `
Examples:
  includemap who net/frame.h
  includemap who frame.h --transitive --include 'src/**'
  includemap who frame.h --units | xargs clang-tidy -p build`,
    )
    .action((name: string, flags: WhoFlags) =>
      withView(flags, async (view) => {
        await (flags.units ? printUnits : printIncluders)(view, await fileNamed(view, name), flags);
        if (flags.unit === undefined) tellIfIncomplete(view.summary, "include it too");
      }),
    );
}

async function printIncluders(view: GraphView, file: FileRecord, flags: WhoFlags): Promise<void> {
  const unit = await unitNamed(view, flags.unit);
  const ids = byId(await relatedFiles(view, [file.id], "includedBy", { ...flags, unit }), 0);
  const includers = (await view.files(ids)).filter(fileMatcher(filterOf(flags)));
  const pathsById = new Map(includers.map(({ id, path }) => [id, path]));
  const edges = byId(await directIncludes(view, [file.id], "includedBy", unit), 0).filter(({ from }) =>
    pathsById.has(from),
  );
  const direct = new Set(edges.map(({ from }) => from));
  printAnswer(flags, {
    json: () =>
      includers.map((includer) => ({
        ...fileJson(includer),
        directives: edges
          .filter(({ from }) => from === includer.id)
          .map(({ line, spelling, kind, units }) => ({ line, spelling, kind, units: countUnits(units) })),
      })),
    paths: () => [...pathsById.values()],
    heading: `${file.path} is included by ${count(includers.length, "file")}, and is in ${count(countUnits(file.units), "unit")}`,
    lines: () => {
      const indirect = includers.filter(({ id }) => !direct.has(id)).map(({ path }) => printable(path));
      const rows = edges.map(({ from, line, spelling, kind, units }) => [
        countUnits(units),
        place(pathsById.get(from) ?? "", line),
        kind === "forced" ? "forced" : `#${kind} ${spelling}`,
      ]);
      const through = indirect.length > 0 ? ["", "Through other files:", ...indirect] : [];
      return [...table(["units", "place", "directive"], rows), ...through];
    },
  });
}

async function printUnits(view: GraphView, file: FileRecord, flags: WhoFlags): Promise<void> {
  const all = await view.units(unitIds(file.units));
  const matches = (await view.files(all.map((unit) => unit.source))).map(fileMatcher(filterOf(flags)));
  const units = await describeUnits(
    view,
    all.filter((_, index) => matches[index]),
  );
  printAnswer(flags, {
    json: () => units,
    paths: () => [...new Set(units.map((unit) => unit.source))],
    heading: `${file.path} is in ${count(units.length, "unit")}`,
    lines: () =>
      table(
        ["id", "status", "source", "object"],
        units.map(({ id, status, source, object }) => [String(id), status, source, object ?? ""]),
      ),
  });
}
