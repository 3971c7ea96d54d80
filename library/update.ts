import { existsSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import { readCacheFile, removeCacheFile, writeCacheFile } from "../base/host/cache-file.ts";
import { clearAbandonedFolders } from "../base/host/temporary.ts";
import { summarize } from "../graph/summary.ts";
import { type IngestOptions, prepareIngest } from "../ingest/ingest.ts";
import type { Work } from "../ingest/trace-all.ts";
import { type Diagnostic, type OnProblem, UserError } from "../schema/diagnostic.ts";
import type { Snapshot, Summary } from "../schema/snapshot.ts";
import { requireWritable } from "../store/embedded/embedded-store.ts";
import type { GraphView, Store } from "../store/store.ts";
import { type Configurable, configured } from "./config.ts";
import { cachePath, clearCacheDrafts, isDatabase, type PublicStore, viewIfAny, wholeStore } from "./store.ts";

export interface UpdateOptions extends Omit<IngestOptions, "cache">, Configurable {
  /** Read every unit again, changed or not. */
  readonly fresh?: boolean;
  /** Called for what went wrong with the run itself, such as a cache that cannot be written. */
  readonly onProblem?: OnProblem;
  /** Called with the causes before `nothing-ingested` is thrown. Without it, the error's notes have the first few. */
  readonly onNothingRead?: (diagnostics: readonly Diagnostic[]) => void;
  /** Called with the files and folders on which the result depends, even if the run then fails. */
  readonly onWatched?: (paths: readonly string[]) => void;
}

export interface UpdateReport {
  readonly summary: Summary;
  readonly diagnostics: readonly Diagnostic[];
  /** False if the store already held this graph. */
  readonly changed: boolean;
  /** How the units were read. Undefined if the input was a finished graph. */
  readonly work: Work | undefined;
  readonly seconds: number;
}

const LAST_STORED = "last-stored";

/** Without that cache file, a graph that has not changed is only stored once more. */
const ignore = (): void => undefined;

/** Brings a store's graph up to date, reading only the units that have changed. A run that reads none leaves it alone. */
export async function update(target: PublicStore, given: UpdateOptions = {}): Promise<UpdateReport> {
  const [store, startedAt] = [wholeStore(target), performance.now()];
  const { shard, verify, engine = verify ? "scan" : "compiler", signal } = given;
  if (verify && engine !== "scan") {
    throw new UserError({
      code: "bad-argument",
      message: "--verify checks the scanner against the compiler",
      remedy: "leave out --engine compiler",
    });
  }
  clearAbandonedFolders();
  const cache = cachePath(store, shard === undefined ? "ingest" : `ingest-${shard.index}-of-${shard.count}`);
  // With a cache there may be nothing to store.
  if (!isDatabase(store.location) && !existsSync(cache)) requireWritable(store.location);
  if (given.fresh ?? verify) await removeCacheFile(cache);
  const ingestion = await prepareIngest({ ...(await configured(given)), engine, cache });
  // Ctrl-C also ends a build that writes to our standard input, so what was read may be only a part.
  signal?.throwIfAborted();
  const { work, watched, createdAt } = ingestion;
  given.onWatched?.(watched);
  for (const problem of work?.problems ?? []) given.onProblem?.(problem);

  await clearCacheDrafts(store);
  const current = work && (await storedResult(store, createdAt));
  if (current !== undefined) await store.tidy();
  const { summary, diagnostics } = current
    ? { summary: current.summary, diagnostics: await current.diagnostics() }
    : await save(ingestion.snapshot(), store, given);
  if (work !== undefined && !current) await writeCacheFile(cachePath(store, LAST_STORED), summary, ignore);
  await store.noteFailedIngest(undefined);
  return { summary, diagnostics, changed: !current, work, seconds: (performance.now() - startedAt) / 1000 };
}

async function save(
  snapshot: Snapshot,
  store: Store,
  { signal, onNothingRead }: UpdateOptions,
): Promise<Pick<UpdateReport, "summary" | "diagnostics">> {
  const [summary, { diagnostics }] = [summarize(snapshot), snapshot];
  if (summary.ok + summary.partial > 0 || (await isStorableEmptyShard(snapshot, store))) {
    await store.save(snapshot, signal);
    return { summary, diagnostics };
  }
  onNothingRead?.(diagnostics);
  const causes = onNothingRead ? [] : diagnostics.slice(0, 3).map(({ message }) => message);
  throw new UserError({
    code: "nothing-ingested",
    message:
      summary.units === 0 ? "the input holds no C or C++ compile" : `all units failed (${summary.failed})`,
    notes: [...causes, `${store.location} is as it was`],
    remedy: diagnostics.length > 0 ? "see the causes above" : "have the build write the database again",
  });
}

/**
 * The stored graph, if the ingest at `createdAt` made it. Leaving it in place keeps its verdicts and its cursors. A merge or
 * an exported part has the time of the graph that it came from, so the summary must be the one that was stored too.
 */
async function storedResult(store: Store, createdAt: string): Promise<GraphView | undefined> {
  const stored = await readCacheFile<Summary>(cachePath(store, LAST_STORED), ignore);
  if (stored?.createdAt !== createdAt) return undefined;
  const view = await viewIfAny(store);
  return isDeepStrictEqual(view?.summary, stored) ? view : undefined;
}

/** `merge` needs even a shard with no units. It may replace a stored shard, but not a whole graph. */
async function isStorableEmptyShard({ shards, units }: Snapshot, store: Store): Promise<boolean> {
  if (shards === undefined || units.length > 0) return false;
  const view = await viewIfAny(store);
  return view === undefined || (await view.snapshot()).shards !== undefined;
}
