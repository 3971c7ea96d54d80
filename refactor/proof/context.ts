import { availableParallelism } from "node:os";
import { clearAbandonedFolders, requireTemporaryRoom } from "../../base/host/temporary.ts";
import type { CheckConfig } from "../../schema/config/check.ts";
import { DEFAULT_TIMEOUT_SECONDS } from "../../schema/defaults.ts";
import { type Problem, systemCodeOf } from "../../schema/diagnostic.ts";
import type { Snapshot } from "../../schema/snapshot.ts";
import type { Invocation, Runner } from "../../toolchain/process/invocation.ts";
import { createRunner } from "../../toolchain/process/run.ts";
import { DeclarationIndex } from "../check/search/declaration-index.ts";
import { IncludeStyle } from "../check/search/include-style.ts";
import { CompileCache } from "./cache.ts";
import type { CommandOptions } from "./configuration.ts";
import { Project } from "./project.ts";
import { Toolchains } from "./toolchains.ts";
import { TrialCompiler } from "./trial-compiler.ts";
import { UnitChooser } from "./unit-choice.ts";

export type Stage = "compiling" | "searching" | "verifying";

export interface CompileOptions extends CheckConfig, CommandOptions {
  /** The file that caches compiles between runs. */
  readonly cache?: string;
  /** Ignore and replace the cache. */
  readonly fresh?: boolean;
  /** How many compilers run at once. By default, one for each processor. */
  readonly jobs?: number;
  /** For each compile. */
  readonly timeoutSeconds?: number;
  /** Ends the run, and every compiler with it. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (stage: Stage, done: number, total: number) => void;
  /** Called before each run of a compiler. */
  readonly onCommand?: (invocation: Invocation) => void;
}

/** What all the steps of one run share. */
export interface CheckContext {
  readonly project: Project;
  readonly chooser: UnitChooser;
  readonly toolchains: Toolchains;
  readonly compiler: TrialCompiler;
  readonly index: DeclarationIndex;
  readonly includeStyle: IncludeStyle;
  readonly run: Runner;
  readonly jobs: number;
  readonly timeoutSeconds: number;
  readonly report: (stage: Stage, done: number, total: number) => void;
  /** Non-fatal problems. */
  readonly problems: Problem[];
}

/** Always removes the temporary folder and saves the cache. */
export async function withCheckContext<Result>(
  snapshot: Snapshot,
  options: CompileOptions,
  work: (context: CheckContext) => Promise<Result>,
): Promise<Result> {
  const { signal, jobs = availableParallelism(), timeoutSeconds = DEFAULT_TIMEOUT_SECONDS } = options;
  clearAbandonedFolders();
  const project = new Project(snapshot);
  const run = createRunner({ signal, onStart: options.onCommand });
  const toolchains = new Toolchains(project, run, timeoutSeconds);
  const problems: Problem[] = [];
  const cache = await CompileCache.open(options, (problem) => problems.push(problem));
  const compiler = new TrialCompiler({ project, toolchains, cache, run, timeoutSeconds });
  try {
    return await work({
      project,
      toolchains,
      compiler,
      run,
      jobs,
      timeoutSeconds,
      problems,
      chooser: new UnitChooser(project, options),
      index: new DeclarationIndex(project),
      includeStyle: new IncludeStyle(project),
      report: options.onProgress ?? (() => undefined),
    });
  } catch (error) {
    // All writes go to the temporary folder, so that is what filled up.
    if (systemCodeOf(error) === "ENOSPC") requireTemporaryRoom();
    throw error;
  } finally {
    compiler.close();
    await cache.save((problem) => problems.push(problem));
  }
}
