import { existsSync } from "node:fs";
import { dirname, resolve, sep } from "node:path";
import type { Command } from "commander";
import { makeFolder } from "../../base/host/folders.ts";
import { UserError } from "../../schema/diagnostic.ts";
import { printable } from "../../schema/printable.ts";
import type { GraphView } from "../../store/store.ts";
import type { DatabaseEntry } from "../../toolchain/commands/database.ts";
import { addFilterOptions, type FilterFlags, filterOf } from "../options/filter.ts";
import { pathNamed } from "../options/names.ts";
import { addQuestionOptions, type QuestionFlags, withView } from "../options/store.ts";
import { printAnswer } from "../print/answer.ts";
import { notWritten, tell, writePieces } from "../print/output.ts";
import { table } from "../print/table.ts";
import { count } from "../print/text.ts";

interface AffectedFlags extends QuestionFlags, FilterFlags {
  readonly since?: string;
  readonly withUncertain?: boolean;
  readonly objects?: boolean;
  readonly compileCommands?: string;
}

export function affectedCommand(program: Command): void {
  const command = program
    .command("affected")
    .summary("list what a change rebuilds")
    .description(
      "Lists the units that compile or reach any of some files. Piped, it prints one source a line, sorted. Filters choose sources.",
    )
    .argument("[files...]", "the changed files or folders")
    .option("--since <ref>", "also all that has changed since a git commit, committed or not")
    .option("--with-uncertain", "also the units that may be affected, such as by a generated header")
    .option("--objects", "piped, print objects in place of sources")
    .option("--compile-commands <file>", "write the units as a compile_commands.json; - is stdout");
  addQuestionOptions(addFilterOptions(command))
    .addHelpText(
      "after",
      `
Examples:
  includemap affected net/frame.h
  includemap affected --since origin/main --compile-commands tidy/compile_commands.json`,
    )
    .action((names: string[], flags: AffectedFlags) => {
      if (names.length === 0 && flags.since === undefined)
        command.error("error: name some files, or give --since");
      return withView(flags, (view) => printAffected(view, names, flags));
    });
}

async function printAffected(view: GraphView, names: readonly string[], flags: AffectedFlags): Promise<void> {
  const { affectedAnswer, compileCommandsAnswer } = await import("../../queries/answers/changes.ts");
  const paths = await Promise.all(names.map((name) => changedPath(view, name)));
  const answer = await affectedAnswer(view, { ...flags, paths, filter: filterOf(flags) });
  const { files, unknown, generated, units, uncertain } = answer;
  if (flags.compileCommands !== undefined) {
    const entries = await compileCommandsAnswer(
      view,
      units.map((unit) => unit.id),
    );
    await writeDatabase(entries, flags.compileCommands);
  }
  if (unknown.length > 0) tell(`No unit reads ${firstOf(unknown, "or", "other changed file")}`);
  if (generated.length > 0)
    tell(`The build may make ${firstOf(generated, "and", "other file")} from a changed file`);
  if (uncertain.length > 0) {
    const cause = uncertain.some(({ status }) => status === "ok") ? "" : " could not be read whole, and";
    tell(`${count(uncertain.length, "other unit")}${cause} may be affected too; --with-uncertain adds them`);
  }
  if (flags.compileCommands === "-") return;
  printAnswer(flags, {
    json: () => answer,
    paths: () => (flags.objects ? answer.objects : answer.sources),
    heading: `A change to ${count(files.length, "file")} rebuilds ${units.length} of ${count(view.summary.units, "unit")}`,
    lines: () =>
      table(
        ["source", "object"],
        units.map(({ source, object }) => [source, object ?? ""]),
      ),
  });
}

function firstOf([first = "", ...others]: readonly string[], joint: string, noun: string): string {
  return printable(first) + (others.length > 0 ? ` ${joint} ${count(others.length, noun)}` : "");
}

/** A file that exists need not be in the graph. Any other name must, so that a slip does not pass for "nothing to do". */
async function changedPath(view: GraphView, name: string): Promise<string> {
  if (existsSync(name)) return resolve(name).replaceAll(sep, "/");
  return pathNamed(view, name).catch((error: unknown) => {
    if (error instanceof UserError && existsSync(resolve(view.summary.root, name))) return name;
    throw error;
  });
}

/** Tools look for the file by its name, so it needs a folder of its own. */
async function writeDatabase(entries: readonly DatabaseEntry[], path: string): Promise<void> {
  try {
    makeFolder(dirname(path));
  } catch (error) {
    throw notWritten(path, error);
  }
  await writePieces([JSON.stringify(entries, null, 2), "\n"], path);
}
