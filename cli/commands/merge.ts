import type { Command } from "commander";
import { addStoreOptions } from "../options/store.ts";
import type { MergeFlags } from "../run-merge.ts";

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
    .option("--partial", "store the graph even if shards are lacking")
    .option("--json", "print the counts as JSON");
  addStoreOptions(command)
    .addHelpText(
      "after",
      `
Examples:
  includemap merge shard-1 shard-2 shard-3 --root .
  includemap merge .includemap --store bolt://localhost:7687 --project app
  includemap merge 'bolt://localhost:7687?project=app' --store backup`,
    )
    .action(async (inputs: string[], flags: MergeFlags) => {
      const { runMerge } = await import("../run-merge.ts");
      await runMerge(inputs, flags);
    });
}
