import { setTimeout } from "node:timers/promises";
import { nextChange } from "../base/host/watch.ts";
import { loadConfig } from "../ingest/config/file.ts";
import { STDIN } from "../schema/defaults.ts";
import { UserError } from "../schema/diagnostic.ts";
import { tell } from "./print/output.ts";
import { problemLines } from "./print/problem.ts";
import { type IngestRun, runIngest, viewIfAny } from "./run-ingest.ts";

/** A store that was down gives no sign when it is back. */
const RETRY_MILLISECONDS = 5000;

/** Ingests once and then, with `--watch`, after each change until the user stops it. `meanwhile` starts after the first. */
export async function ingestAndWatch(
  run: IngestRun,
  meanwhile?: (signal: AbortSignal) => Promise<void>,
): Promise<void> {
  if (run.flags.watch && run.inputs.includes(STDIN)) {
    throw new UserError({
      code: "bad-argument",
      message: "--watch cannot read standard input again",
      remedy: "save it to a file, and name that",
    });
  }
  let watched: readonly string[] = [];
  let startedAt = Date.now();
  const ingestOnce = (quiet: boolean, signal: AbortSignal): Promise<void> => {
    startedAt = Date.now();
    return runIngest({ ...run, quiet, signal, onWatched: (paths) => (watched = paths) });
  };
  await ingestOnce(false, run.signal);
  run.signal.throwIfAborted();
  if (!run.flags.watch) return meanwhile?.(run.signal);

  const ended = new AbortController();
  const signal = AbortSignal.any([run.signal, ended.signal]);
  const { path: config } = await loadConfig(run.flags.config);
  const follow = async (): Promise<never> => {
    tell("Watching for changes.");
    for (let failure: string | undefined; ; ) {
      if (failure !== undefined) await setTimeout(RETRY_MILLISECONDS, undefined, { signal });
      else await nextChange([...watched, ...(config === undefined ? [] : [config])], startedAt, signal);
      try {
        await ingestOnce(true, signal);
        failure = undefined;
      } catch (error) {
        if (signal.aborted || !(error instanceof UserError)) throw error;
        if (error.message !== failure)
          tell(...problemLines(error.problem), "The last graph stays in service.");
        failure = error.message;
        // A store that is down says so itself.
        const graphCreatedAt = (await viewIfAny(run.store))?.summary.createdAt;
        if (graphCreatedAt !== undefined)
          await run.store.noteFailedIngest({ graphCreatedAt, problem: error.problem });
      }
    }
  };
  const following = follow().catch((error: unknown) => {
    if (!signal.aborted) throw error;
  });
  await Promise.all([following, meanwhile?.(signal)]).finally(() => ended.abort());
}
