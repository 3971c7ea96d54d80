import { availableParallelism } from "node:os";
import { DEFAULT_TIMEOUT_SECONDS } from "../schema/defaults.ts";
import type { Snapshot } from "../schema/snapshot.ts";
import type { Invocation } from "../toolchain/process/invocation.ts";
import { createRunner } from "../toolchain/process/run.ts";
import { FileIndex } from "../toolchain/source/file-index.ts";
import { readGraphInputs } from "./inputs/exports/read.ts";
import { loadCommands, requireLocalPaths } from "./inputs/load.ts";
import type { ReadOptions } from "./inputs/options.ts";
import { pathMapper } from "./inputs/path-map.ts";
import { narrowRootWarning } from "./inputs/root.ts";
import { inShard, type Shard } from "./shard.ts";
import { toSnapshot } from "./to-snapshot.ts";
import { type TracingOptions, traceAll, type Work } from "./trace-all.ts";

export interface IngestOptions extends ReadOptions, TracingOptions {
  /** Build descriptions, `-` for standard input, or folders. Without any, the current folder and its build folders. */
  readonly inputs?: readonly string[];
  /** How many compilers run at once. By default, one for each processor. */
  readonly jobs?: number;
  /** Trace only this shard of the translation units. */
  readonly shard?: Shard;
  /** For each unit. */
  readonly timeoutSeconds?: number;
  /** Called once, when the inputs have been read. */
  readonly onStart?: (plan: { inputs: readonly string[]; units: number }) => void;
  /** Called before each run of a compiler. */
  readonly onCommand?: (invocation: Invocation) => void;
}

/** The result of tracing. The snapshot is built on demand. */
export interface Ingestion {
  /** Undefined if the input was a finished graph. */
  readonly work: Work | undefined;
  /** The files and folders to watch for changes to the graph. */
  readonly watched: readonly string[];
  /** Equals the previous run's if nothing has changed. */
  readonly createdAt: string;
  snapshot(): Snapshot;
}

/** Builds the include graph of a project. Stores nothing but the cache, if one is named. */
export async function ingest(options: IngestOptions = {}): Promise<Snapshot> {
  return (await prepareIngest(options)).snapshot();
}

export async function prepareIngest(options: IngestOptions): Promise<Ingestion> {
  const startedAt = Date.now();
  const { signal, jobs = availableParallelism(), timeoutSeconds = DEFAULT_TIMEOUT_SECONDS } = options;
  const { inputs: given = [], shard = { index: 1, count: 1 } } = options;
  const finished = await readGraphInputs(given, options.root);
  if (finished !== undefined) {
    return { work: undefined, watched: given, createdAt: finished.createdAt, snapshot: () => finished };
  }
  const loaded = await loadCommands(given, options);
  requireLocalPaths(loaded);
  const { inputs, root, problems } = loaded;
  const commands = loaded.commands.filter((command) => shard.count === 1 || inShard(command, root, shard));
  // Every shard sees the skipped commands. Only the first counts them, so that the totals add up.
  const skipped = shard.index === 1 ? loaded.skipped : 0;

  const files = new FileIndex();
  const run = createRunner({ signal, onStart: options.onCommand });
  const context = { commands: loaded.commands, files, run, mapPath: pathMapper(options.mapPaths ?? []) };
  options.onStart?.({ inputs, units: commands.length });
  const guessesRoot = options.root === undefined;
  const runKey = JSON.stringify([
    root,
    guessesRoot,
    skipped,
    problems,
    commands.map(({ source, object }) => [source, object]),
  ]);
  const { traces, work, watched, createdAt } = await traceAll(commands, context, {
    ...options,
    jobs,
    timeoutSeconds,
    startedAt,
    runKey,
  });
  return {
    work,
    watched: [...inputs, ...commands.map(({ source }) => source), ...watched],
    createdAt,
    snapshot: () => {
      const includes = traces.edges.map(({ include }) => include);
      const warning = guessesRoot ? narrowRootWarning(root, inputs, includes) : undefined;
      const all = problems.concat(warning ?? []);
      return toSnapshot(traces, { root, createdAt, skipped, shard, commands, files, problems: all });
    },
  };
}
