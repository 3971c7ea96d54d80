import { dirname } from "node:path";
import type { Command } from "commander";
import { makeFolder } from "../../base/host/folders.ts";
import { notWritten } from "../../base/host/output-file.ts";
import type { Questions } from "../../library/graph.ts";
import { printable } from "../../schema/printable.ts";
import { type AskFlags, asking, questionCommand } from "../options/question.ts";
import { addFilterOptions, examples, filterOf } from "../options/shared.ts";
import { tell, writePieces } from "../print/output.ts";
import { printAnswer, table } from "../print/report.ts";
import { count } from "../print/text.ts";

interface AffectedFlags extends AskFlags {
  readonly since?: string;
  readonly withUncertain?: boolean;
  readonly objects?: boolean;
  readonly compileCommands?: string;
}

export function affectedCommand(program: Command): void {
  const command = questionCommand(program, "affected", "list what a change rebuilds")
    .argument("[files...]", "the changed files or folders")
    .option("--since <ref>", "also all that has changed since a git commit, committed or not")
    .option("--with-uncertain", "also units that may be affected, such as by a generated header")
    .option("--objects", "piped, print objects in place of sources")
    .option("--compile-commands <file>", "write the units as a compile_commands.json; - is stdout");
  addFilterOptions(command)
    .addHelpText(
      "after",
      examples(
        "affected net/frame.h",
        "affected --since origin/main --compile-commands tidy/compile_commands.json",
      ),
    )
    .action((names: string[], flags: AffectedFlags) => {
      if (names.length === 0 && flags.since === undefined)
        command.error("error: name some files, or give --since");
      return asking(flags, (graph) => printAffected(graph, names, flags));
    });
}

async function printAffected(
  graph: Questions,
  paths: readonly string[],
  flags: AffectedFlags,
): Promise<void> {
  const answer = await graph.affected({ ...flags, paths, filter: filterOf(flags) });
  const { files, unknown, generated, units, uncertain } = answer;
  if (flags.compileCommands !== undefined)
    await writeDatabase(await graph.compileCommands(units.map(({ id }) => id)), flags.compileCommands);
  if (unknown.length > 0) tell(`No unit reads ${firstOf(unknown, "or", "other changed file")}`);
  if (generated.length > 0)
    tell(`The build may make ${firstOf(generated, "and", "other file")} from a changed file`);
  if (uncertain.length > 0) {
    const cause = uncertain.some(({ status }) => status === "ok") ? "" : " could not be read whole, and";
    tell(`${count(uncertain.length, "other unit")}${cause} may be affected too; --with-uncertain adds them`);
  }
  if (flags.compileCommands === "-") return;
  printAnswer(flags, {
    json: answer,
    paths: flags.objects ? answer.objects : answer.sources,
    heading: `A change to ${count(files.length, "file")} rebuilds ${units.length} of ${count(graph.summary.units, "unit")}`,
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

/** Tools look for the file by its name, so it needs a folder of its own. */
async function writeDatabase(entries: readonly object[], path: string): Promise<void> {
  try {
    makeFolder(dirname(path));
  } catch (error) {
    throw notWritten(path, error);
  }
  await writePieces([JSON.stringify(entries, null, 2), "\n"], path);
}
