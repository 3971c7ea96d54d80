import { statSync } from "node:fs";
import { availableParallelism } from "node:os";
import type { Snapshot } from "../schema/snapshot.ts";
import { Collector } from "./collector.ts";
import { loadCommands, requireLocalPaths } from "./commands/load.ts";
import type { ReadOptions } from "./commands/options.ts";
import { pathMapper } from "./commands/path-map.ts";
import { compilerEngine } from "./compiler-engine.ts";
import { createRunner, type Invocation } from "./compilers/run.ts";
import { DEFAULT_TIMEOUT_SECONDS, STDIN } from "./defaults.ts";
import { readGraphInputs } from "./graphs/read.ts";
import { forEachInParallel } from "./parallel.ts";
import { inShard, type Shard } from "./shard.ts";
import { FileIndex } from "./sources/file-index.ts";

export interface IngestOptions extends ReadOptions {
  /** Build descriptions, `-` for standard input, or folders. Without any, the current folder and its build folders. */
  readonly inputs?: readonly string[];
  /** How many compilers run at once. By default, one for each processor. */
  readonly jobs?: number;
  /** Trace only this share of the units. */
  readonly shard?: Shard;
  /** For each unit. */
  readonly timeoutSeconds?: number;
  /** Ends the run, and every compiler with it. */
  readonly signal?: AbortSignal;
  /** Called once, when the inputs have been read. */
  readonly onStart?: (plan: { inputs: readonly string[]; units: number }) => void;
  /** Called after each unit. */
  readonly onProgress?: (done: number) => void;
  /** Called before each run of a compiler. */
  readonly onCommand?: (invocation: Invocation) => void;
}

/** Builds the include graph of a project. Stores nothing. */
export async function ingest(options: IngestOptions = {}): Promise<Snapshot> {
  const { signal, jobs = availableParallelism(), timeoutSeconds = DEFAULT_TIMEOUT_SECONDS } = options;
  const { inputs: given = [] } = options;
  const finished = given.some(canBeReadOnlyOnce) ? undefined : await readGraphInputs(given, options.root);
  if (finished !== undefined) return finished;
  const loaded = await loadCommands(given, options);
  requireLocalPaths(loaded);
  const { commands, inputs, root } = loaded;
  const files = new FileIndex();
  const { shard = { index: 1, count: 1 } } = options;
  const share = shard.count === 1 ? commands : commands.filter((command) => inShard(command, root, shard));
  const collector = new Collector(root, files);
  for (const problem of loaded.problems) collector.addProblem(problem);

  const run = createRunner({ signal, onStart: options.onCommand });
  const mapPath = pathMapper(options.mapPaths ?? []);
  const trace = compilerEngine({ commands, files, run, mapPath }, { timeoutSeconds, signal });
  options.onStart?.({ inputs, units: share.length });
  let done = 0;
  await forEachInParallel(share, jobs, async (command) => {
    collector.addUnit(command, await trace(command));
    done++;
    options.onProgress?.(done);
  });
  // Every shard sees the skipped commands. One counts them, so that the shards add up.
  return collector.finish(shard.index === 1 ? loaded.skipped : 0);
}

function canBeReadOnlyOnce(input: string): boolean {
  const status = statSync(input, { throwIfNoEntry: false });
  return input === STDIN || (status !== undefined && !status.isFile() && !status.isDirectory());
}
