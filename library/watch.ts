import { setTimeout } from "node:timers/promises";
import { nextChange } from "../base/host/poll-files.ts";
import { loadConfig } from "../ingest/config/file.ts";
import { STDIN } from "../schema/defaults.ts";
import { type OnProblem, UserError } from "../schema/diagnostic.ts";
import { type PublicStore, viewIfAny, wholeStore } from "./store.ts";
import { type UpdateOptions, type UpdateReport, update } from "./update.ts";

export interface WatchOptions extends UpdateOptions {
  /** Called after each later ingest that has changed the graph. */
  readonly onUpdated?: (report: UpdateReport) => void;
  /** Called when a later ingest fails, but not again for the same cause. The last graph stays in service. */
  readonly onFailed?: OnProblem;
}

export interface Watcher {
  /** Of the first ingest. */
  readonly report: UpdateReport;
  /** Settles when `signal` or `close` has ended the watch. */
  readonly ended: Promise<void>;
  close(): void;
}

/** A store that was down gives no sign when it is back. */
const RETRY_MILLISECONDS = 5000;

/** Does an `update`, which throws as usual, and then another after each change. `onStart` is called for the first alone. */
export async function watch(target: PublicStore, options: WatchOptions = {}): Promise<Watcher> {
  if (options.inputs?.includes(STDIN)) {
    throw new UserError({
      code: "bad-argument",
      message: "--watch cannot read standard input again",
      remedy: "save it to a file, and name that",
    });
  }
  const store = wholeStore(target);
  const closing = new AbortController();
  const signal = AbortSignal.any([closing.signal, ...(options.signal ? [options.signal] : [])]);
  let watched: readonly string[] = [];
  let startedAt = 0;
  const updateWith = (changes: UpdateOptions): Promise<UpdateReport> => {
    startedAt = Date.now();
    return update(store, { ...options, ...changes, signal, onWatched: (paths) => (watched = paths) });
  };
  const report = await updateWith({});
  const config = options.config && (await loadConfig(options.config.file)).path;

  const follow = async (): Promise<never> => {
    for (let failure: string | undefined; ; ) {
      if (failure !== undefined) await setTimeout(RETRY_MILLISECONDS, undefined, { signal });
      else await nextChange([...watched, ...(config === undefined ? [] : [config])], startedAt, signal);
      try {
        const later = await updateWith({ fresh: false, onStart: undefined, onNothingRead: undefined });
        if (later.changed) options.onUpdated?.(later);
        failure = undefined;
      } catch (error) {
        if (signal.aborted || !(error instanceof UserError)) throw error;
        if (error.message !== failure) options.onFailed?.(error.problem);
        failure = error.message;
        // A store that is down says so itself.
        const graphCreatedAt = (await viewIfAny(store))?.summary.createdAt;
        if (graphCreatedAt !== undefined)
          await store.noteFailedIngest({ graphCreatedAt, problem: error.problem });
      }
    }
  };
  const ended = follow().catch((error: unknown) => {
    if (!signal.aborted) throw error;
  });
  return { report, ended, close: () => closing.abort() };
}
