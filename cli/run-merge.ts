import { mergeSnapshots } from "../graph/merge.ts";
import { shardsMissing } from "../graph/shards.ts";
import { summarize } from "../graph/summary.ts";
import { findRoot } from "../ingest/inputs/root.ts";
import { UserError } from "../schema/diagnostic.ts";
import { printable } from "../schema/printable.ts";
import type { Snapshot } from "../schema/snapshot.ts";
import { interruptibly } from "./exit.ts";
import { type QuestionFlags, storedSnapshot, withStore } from "./options/store.ts";
import { causeLines, summaryLines } from "./print/ingest-summary.ts";
import { printJson, tell } from "./print/output.ts";

export interface MergeFlags extends QuestionFlags {
  readonly root?: string;
  readonly partial?: boolean;
}

/** Merges some stores into another, and tells the user how it went. */
export async function runMerge(inputs: readonly string[], flags: MergeFlags): Promise<void> {
  const startedAt = performance.now();
  const root = flags.root === undefined ? undefined : findRoot([], flags.root);
  const parts: Snapshot[] = [];
  for (const store of inputs) parts.push(await storedSnapshot({ store, project: flags.project }));
  const merged = mergeSnapshots(parts, root);
  const summary = summarize(merged);
  await withStore(flags, async (store) => {
    const notes = [`${store.location} is as it was`];
    if (merged.shards !== undefined && !flags.partial) {
      const remedy = "name the store of every shard, or allow a graph that lacks some with --partial";
      throw new UserError({ ...shardsMissing(merged.shards), notes, remedy });
    }
    if (summary.ok + summary.partial === 0) {
      throw new UserError({
        code: "nothing-ingested",
        message: "the graphs to merge hold no unit that was read",
        notes,
        remedy: "see what their ingests printed",
      });
    }
    await interruptibly((signal) => store.save(merged, signal));
    tell(
      // The ingests have told of the others.
      ...causeLines(
        merged.diagnostics.filter(({ code }) => code.startsWith("shards-")),
        false,
      ),
      ...summaryLines(summary, (performance.now() - startedAt) / 1000),
      `Stored in ${printable(store.location)}`,
    );
  });
  if (flags.json) printJson(summary);
}
