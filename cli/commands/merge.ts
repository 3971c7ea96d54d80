import type { Command } from "commander";
import { printable } from "../../schema/printable.ts";
import { interruptibly } from "../exit.ts";
import { examples } from "../options/shared.ts";
import { addStoreOptions, type QuestionFlags, withStore } from "../options/store.ts";
import { causeLines, summaryLines } from "../print/ingest-summary.ts";
import { printJson, tell } from "../print/output.ts";

interface MergeFlags extends QuestionFlags {
  readonly root?: string;
  readonly partial?: boolean;
}

export function mergeCommand(program: Command): void {
  const command = program
    .command("merge")
    .summary("join shards, or copy a graph to another store")
    .description(
      "Joins the graphs of `ingest --shard` into the one that a single run gives, and puts it in --store. " +
        "With one input, it copies the graph.",
    )
    .argument("<store...>", "folders, or Neo4j URLs such as bolt://HOST?project=NAME")
    .option("--root <dir>", "where the project is checked out (default: the first input's root)")
    .option("--partial", "store the graph even if shards are missing")
    .option("--json", "print the counts as JSON");
  addStoreOptions(command)
    .addHelpText(
      "after",
      examples(
        "merge shard-1 shard-2 shard-3 --root .",
        "merge .includemap --store bolt://localhost:7687 --project app",
        "merge 'bolt://localhost:7687?project=app' --store backup",
      ),
    )
    .action(async (inputs: string[], flags: MergeFlags) => {
      const startedAt = performance.now();
      const { merge } = await import("../../library/merge.ts");
      await withStore(flags, async (store) => {
        const { summary, diagnostics } = await interruptibly((signal) =>
          merge(store, inputs, { ...flags, signal }),
        );
        tell(
          // The ingests have reported the others.
          ...causeLines(
            diagnostics.filter(({ code }) => code.startsWith("shards-")),
            false,
          ),
          ...summaryLines(summary, (performance.now() - startedAt) / 1000),
          `Stored in ${printable(store.location)}`,
        );
        if (flags.json) printJson(summary);
      });
    });
}
