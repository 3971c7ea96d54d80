import { rm } from "node:fs/promises";
import { quote, join as shellJoin } from "shlex";
import { summarize } from "../graph/summary.ts";
import type { Invocation } from "../ingest/compilers/run.ts";
import { STDIN } from "../ingest/defaults.ts";
import { type Ingestion, type IngestOptions, prepareIngest } from "../ingest/ingest.ts";
import { UserError } from "../schema/diagnostic.ts";
import type { Snapshot, Summary } from "../schema/snapshot.ts";
import type { GraphView, Store } from "../store/store.ts";
import { cachePath } from "./cache-path.ts";
import { EXIT } from "./exit.ts";
import { inputOptions } from "./input-options.ts";
import type { InputFlags } from "./options/inputs.ts";
import { causeLines, summaryLines } from "./print/ingest-summary.ts";
import { printJson, tell } from "./print/output.ts";
import { problemLines } from "./print/problem.ts";
import { type Progress, startProgress } from "./print/progress.ts";
import { count, printable } from "./print/text.ts";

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

/** Ingests into a store, and tells the user how it went. */
export async function runIngest(run: IngestRun): Promise<void> {
  const { flags, store } = run;
  const startedAt = performance.now();
  const ingestion = await ingestWithProgress(run);
  run.onWatched?.(ingestion.watched);
  tell(...(ingestion.work?.problems ?? []).flatMap((problem) => problemLines(problem)));
  const current = ingestion.work === undefined ? undefined : await viewCreatedAt(store, ingestion.createdAt);
  if (current !== undefined && run.quiet) return;

  const { summary, diagnostics } =
    current === undefined
      ? await saved(ingestion.snapshot(), run)
      : { summary: current.summary, diagnostics: await current.diagnostics() };
  tell(
    ...causeLines(diagnostics, flags.verbose ?? false),
    ...summaryLines(summary, (performance.now() - startedAt) / 1000, ingestion.work),
    `${current === undefined ? "Stored" : "Up to date"} in ${printable(store.location)}`,
  );
  if (flags.json) printJson({ ...summary, work: ingestion.work });
  if (flags.strict && summary.ok < summary.units) process.exitCode = EXIT.found;
}

/** The stored graph, if it is the result of that time. Leaving it in place keeps its verdicts and its cursors. */
async function viewCreatedAt(store: Store, createdAt: string): Promise<GraphView | undefined> {
  try {
    const view = await store.view();
    return view.summary.createdAt === createdAt ? view : undefined;
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

async function saved(
  snapshot: Snapshot,
  { flags, store }: IngestRun,
): Promise<{ summary: Summary; diagnostics: Snapshot["diagnostics"] }> {
  const summary = summarize(snapshot);
  const { diagnostics } = snapshot;
  const isEmptyShard = flags.shard !== undefined && summary.units === 0;
  if (summary.ok + summary.partial > 0 || isEmptyShard) {
    await store.save(snapshot);
    return { summary, diagnostics };
  }
  tell(...causeLines(diagnostics, flags.verbose ?? false));
  throw new UserError({
    code: "nothing-ingested",
    message:
      summary.units === 0 ? "the input holds no C or C++ compile" : `all units failed (${summary.failed})`,
    notes: [`${store.location} is as it was`],
    remedy: diagnostics.length > 0 ? "see the causes above" : "have the build write the database again",
  });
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
  if (flags.fresh && !quiet) await rm(cache, { force: true });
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
