import { existsSync } from "node:fs";
import { addAbortSignal } from "node:stream";
import { isDeepStrictEqual } from "node:util";
import { quote, join as shellJoin } from "shlex";
import { readCacheFile, removeCacheFile, writeCacheFile } from "../base/host/cache-file.ts";
import { clearAbandonedFolders } from "../base/host/temporary.ts";
import { summarize } from "../graph/summary.ts";
import { type Ingestion, type IngestOptions, prepareIngest } from "../ingest/ingest.ts";
import { cachePath, clearCacheDrafts } from "../library/cache-path.ts";
import { STDIN } from "../schema/defaults.ts";
import { UserError } from "../schema/diagnostic.ts";
import { printable } from "../schema/printable.ts";
import type { Snapshot, Summary } from "../schema/snapshot.ts";
import { requireWritable } from "../store/embedded/embedded-store.ts";
import { schemeOf } from "../store/open.ts";
import type { GraphView, Store } from "../store/store.ts";
import type { Invocation } from "../toolchain/process/invocation.ts";
import { EXIT } from "./exit.ts";
import type { InputFlags } from "./options/inputs.ts";
import { inputOptions } from "./options/inputs.ts";
import { causeLines, summaryLines } from "./print/ingest-summary.ts";
import { printJson, tell } from "./print/output.ts";
import { problemLines } from "./print/problem.ts";
import { type Progress, startProgress } from "./print/progress.ts";
import { count } from "./print/text.ts";

export interface IngestFlags extends InputFlags, Pick<IngestOptions, "engine" | "verify" | "shard"> {
  readonly fresh?: boolean;
  readonly watch?: boolean;
  readonly verbose?: boolean;
  readonly strict?: boolean;
  readonly json?: boolean;
}

export interface IngestRun {
  readonly inputs: readonly string[];
  readonly flags: IngestFlags;
  readonly store: Store;
  readonly signal: AbortSignal;
  /** Says nothing unless the graph changes. */
  readonly quiet?: boolean;
  /** Told the files and folders on which the result depends, even if the run then fails. */
  readonly onWatched?: (paths: readonly string[]) => void;
}

const LAST_STORED = "last-stored";
/** Without that cache file, a graph that has not changed is only stored once more. */
const ignore = (): void => undefined;

/** Ingests into a store, and tells the user how it went. */
export async function runIngest(run: IngestRun): Promise<void> {
  const { flags, store, signal } = run;
  const startedAt = performance.now();
  clearAbandonedFolders();
  const ingestion = await ingestWithProgress(run);
  // Ctrl-C also ends a build that writes to our standard input, so what was read may be only a part.
  signal.throwIfAborted();
  run.onWatched?.(ingestion.watched);
  tell(...(ingestion.work?.problems ?? []).flatMap((problem) => problemLines(problem)));
  const current = ingestion.work === undefined ? undefined : await storedResult(store, ingestion.createdAt);
  if (current !== undefined) await store.noteFailedIngest(undefined);
  if (current !== undefined && run.quiet) return;
  await clearCacheDrafts(store);
  if (current !== undefined) await store.tidy();

  const { summary, diagnostics } =
    current === undefined
      ? await saved(ingestion, run)
      : { summary: current.summary, diagnostics: await current.diagnostics() };
  tell(
    ...causeLines(diagnostics, flags.verbose ?? false),
    ...summaryLines(summary, (performance.now() - startedAt) / 1000, ingestion.work),
    `${current === undefined ? "Stored" : "Up to date"} in ${printable(store.location)}`,
  );
  if (flags.json) printJson({ ...summary, work: ingestion.work });
  if (flags.strict && summary.ok < summary.units) process.exitCode = EXIT.found;
}

/**
 * The stored graph, if it is the result of that time. Leaving it in place keeps its verdicts and its cursors. A merge or
 * an exported part has the time of the graph that it came from, so the summary must be the one that was stored too.
 */
async function storedResult(store: Store, createdAt: string): Promise<GraphView | undefined> {
  const stored = await readCacheFile<Summary>(cachePath(store, LAST_STORED), ignore);
  if (stored?.createdAt !== createdAt) return undefined;
  const view = await viewIfAny(store);
  return isDeepStrictEqual(view?.summary, stored) ? view : undefined;
}

export async function viewIfAny(store: Store): Promise<GraphView | undefined> {
  try {
    return await store.view();
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

async function saved(
  ingestion: Ingestion,
  { flags, store, signal, quiet }: IngestRun,
): Promise<{ summary: Summary; diagnostics: Snapshot["diagnostics"] }> {
  const snapshot = ingestion.snapshot();
  const summary = summarize(snapshot);
  const { diagnostics } = snapshot;
  if (summary.ok + summary.partial > 0 || (await isWelcomeEmptyShard(snapshot, store))) {
    await store.save(snapshot, signal);
    await store.noteFailedIngest(undefined);
    if (ingestion.work !== undefined) await writeCacheFile(cachePath(store, LAST_STORED), summary, ignore);
    return { summary, diagnostics };
  }
  // A watch tries again and again, and tells of the same error only once.
  if (!quiet) tell(...causeLines(diagnostics, flags.verbose ?? false));
  const causes = quiet ? diagnostics.slice(0, 3).map(({ message }) => message) : [];
  throw new UserError({
    code: "nothing-ingested",
    message:
      summary.units === 0 ? "the input holds no C or C++ compile" : `all units failed (${summary.failed})`,
    notes: [...causes, `${store.location} is as it was`],
    remedy: diagnostics.length > 0 ? "see the causes above" : "have the build write the database again",
  });
}

/** A share may have no units, and `merge` still needs it. It takes the place of a shard, but not of a whole graph. */
async function isWelcomeEmptyShard({ shards, units }: Snapshot, store: Store): Promise<boolean> {
  if (shards === undefined || units.length > 0) return false;
  const view = await viewIfAny(store);
  return view === undefined || (await view.snapshot()).shards !== undefined;
}

async function ingestWithProgress({ inputs, flags, store, signal, quiet }: IngestRun): Promise<Ingestion> {
  const { shard, engine = flags.verify ? "scan" : "compiler", verify } = flags;
  if (verify && engine !== "scan") {
    throw new UserError({
      code: "bad-argument",
      message: "--verify checks the scanner against the compiler",
      remedy: "leave out --engine compiler",
    });
  }
  const cache = cachePath(store, shard === undefined ? "ingest" : `ingest-${shard.index}-of-${shard.count}`);
  // With a cache there may be nothing to store.
  if (schemeOf(store.location) === undefined && !existsSync(cache)) requireWritable(store.location);
  if ((flags.fresh || verify) && !quiet) await removeCacheFile(cache);
  if (inputs.includes(STDIN)) addAbortSignal(signal, process.stdin);
  let progress: Progress | undefined;
  try {
    return await prepareIngest({
      ...(await inputOptions(inputs, flags)),
      ...{ shard, engine, verify, cache, signal },
      onStart: (plan) =>
        quiet || tell(`Reading ${count(plan.units, "unit")} from ${inputNames(plan.inputs)}`),
      onProgress: (done, total) => {
        if (done === 0) progress?.stop();
        if (done === 0 && total > 0 && !flags.verbose) progress = startProgress(total, "units");
        progress?.update(done);
      },
      onCommand: flags.verbose ? (invocation) => tell(commandLine(invocation)) : undefined,
    });
  } finally {
    progress?.stop();
  }
}

/** As it could be pasted into a shell. */
function commandLine({ directory, environment, arguments: words }: Invocation): string {
  const variables = environment.length > 0 ? ["env", ...environment] : [];
  return printable(`cd ${quote(directory)} && ${shellJoin([...variables, ...words])}`);
}

function inputNames(inputs: readonly string[]): string {
  const names = inputs.slice(0, 3).map((input) => (input === STDIN ? "stdin" : printable(input)));
  return names.join(", ") + (inputs.length > 3 ? ` and ${count(inputs.length - 3, "other")}` : "");
}
