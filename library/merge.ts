import { mergeSnapshots } from "../graph/merge.ts";
import { shardsMissing } from "../graph/shards.ts";
import { summarize } from "../graph/summary.ts";
import { findRoot } from "../ingest/inputs/root.ts";
import { UserError } from "../schema/diagnostic.ts";
import type { Snapshot } from "../schema/snapshot.ts";
import type { StoreOptions } from "../store/open.ts";
import { storedSnapshot } from "./graph.ts";
import type { PublicStore } from "./store.ts";
import type { UpdateReport } from "./update.ts";

export interface MergeOptions extends Omit<StoreOptions, "store"> {
  /** Where the project is checked out. By default, the first input's root. */
  readonly root?: string;
  /** Store the graph even if shards are missing. */
  readonly partial?: boolean;
  readonly signal?: AbortSignal;
}

/** Joins the graphs of some stores, each named as for `openStore`, and saves the result. With one, it copies that. */
export async function merge(
  store: PublicStore,
  inputs: readonly string[],
  options: MergeOptions = {},
): Promise<Pick<UpdateReport, "summary" | "diagnostics">> {
  const root = options.root === undefined ? undefined : findRoot([], options.root);
  const parts: Snapshot[] = [];
  for (const input of inputs) parts.push(await storedSnapshot({ ...options, store: input }));
  const merged = mergeSnapshots(parts, root);
  const summary = summarize(merged);
  const notes = [`${store.location} is as it was`];
  if (merged.shards !== undefined && !options.partial) {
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
  await store.save(merged, options.signal);
  return { summary, diagnostics: merged.diagnostics };
}
