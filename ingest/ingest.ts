import { availableParallelism } from "node:os";
import type { Snapshot } from "../schema/snapshot.ts";
import { Collector } from "./collector.ts";
import { loadCommands, requireLocalPaths } from "./commands/load.ts";
import type { Mappings } from "./commands/to-compiles.ts";
import { compilerEngine } from "./compiler-engine.ts";
import { createRunner, type Invocation } from "./compilers/run.ts";
import { DEFAULT_TIMEOUT_SECONDS } from "./defaults.ts";
import { forEachInParallel } from "./parallel.ts";
import { findRoot } from "./root.ts";
import { FileIndex } from "./sources/file-index.ts";

export interface IngestOptions extends Mappings {
  /** Build descriptions, or folders to search for them. Without any, the current folder and its build folders. */
  readonly inputs?: readonly string[];
  readonly root?: string;
  /** How many compilers run at once. By default, one for each processor. */
  readonly jobs?: number;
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
  const loaded = await loadCommands(options.inputs ?? [], options);
  requireLocalPaths(loaded);
  const { commands, inputs } = loaded;
  const files = new FileIndex();
  const sources = commands.map((command) => command.source);
  const collector = new Collector(findRoot(sources, options.root), files);
  for (const problem of loaded.problems) collector.addProblem(problem);

  const run = createRunner({ signal, onStart: options.onCommand });
  const trace = compilerEngine({ commands, files, run }, { timeoutSeconds, signal });
  options.onStart?.({ inputs, units: commands.length });
  let done = 0;
  await forEachInParallel(commands, jobs, async (command) => {
    collector.addUnit(command, await trace(command));
    done++;
    options.onProgress?.(done);
  });
  return collector.finish(loaded.skipped);
}
