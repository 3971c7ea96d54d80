import type { Command } from "commander";
import { type Questions, withGraph } from "../../library/graph.ts";
import { isDatabase } from "../../library/store.ts";
import { QUESTIONS } from "../../queries/table.ts";
import { tellIfStale } from "../print/report.ts";
import { type FilterFlags, type LimitFlags, UNIT_HELP } from "./shared.ts";
import { addQuestionOptions, type QuestionFlags, type StoreFlags, withLazyStore } from "./store.ts";

export interface AskFlags extends QuestionFlags, FilterFlags, LimitFlags {
  readonly unit?: string;
}

/** The command for an entry of the table of questions, with its description and the flags that all take. */
export function questionCommand(
  program: Command,
  question: keyof typeof QUESTIONS,
  summary: string,
  name: string = question,
): Command {
  const entry = QUESTIONS[question];
  const command = addQuestionOptions(program.command(name).summary(summary).description(entry.description));
  return "unit" in entry.arguments ? command.option("--unit <unit>", UNIT_HELP) : command;
}

/** `use` starts again if an ingest replaces the graph under it, so it must read all before it prints. */
export function asking<Result>(
  flags: StoreFlags,
  use: (graph: Questions) => Promise<Result>,
): Promise<Result> {
  return withLazyStore(flags, (store) => {
    const ask = async (graph: Questions): Promise<Result> => {
      const result = await use(graph);
      // Only on a terminal, and not for Neo4j, where listing all files is slow.
      if (process.stderr.isTTY && !isDatabase(store.location)) tellIfStale(await graph.changedFiles());
      return result;
    };
    return withGraph(store, ask, { workingFolder: process.cwd() });
  });
}
