import { availableParallelism } from "node:os";
import { clearAbandonedFolders, requireTemporaryRoom } from "../../disk/temporary.ts";
import type { CheckConfig } from "../../schema/config/check.ts";
import { type Problem, systemCodeOf } from "../../schema/diagnostic.ts";
import type { Snapshot } from "../../schema/snapshot.ts";
import { createRunner, type Invocation, type Runner } from "../compilers/run.ts";
import { DEFAULT_TIMEOUT_SECONDS } from "../defaults.ts";
import { CompileCache } from "./compile/cache.ts";
import type { CommandOptions } from "./compile/configuration.ts";
import { Toolchains } from "./compile/toolchains.ts";
import { Trials } from "./compile/trials.ts";
import { UnitChooser } from "./compile/unit-choice.ts";
import { Project } from "./project.ts";
import { DeclarationIndex } from "./search/declaration-index.ts";
import { Habits } from "./search/habits.ts";

export type Stage = "compiling" | "searching" | "verifying";

export interface WorkshopOptions extends CheckConfig, CommandOptions {
  /** Where compiles are remembered between runs. */
  readonly cache?: string;
  /** Compile everything again, and start the cache anew. */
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
export interface Workshop {
  readonly project: Project;
  readonly chooser: UnitChooser;
  readonly toolchains: Toolchains;
  readonly trials: Trials;
  readonly index: DeclarationIndex;
  readonly habits: Habits;
  readonly run: Runner;
  readonly jobs: number;
  readonly timeoutSeconds: number;
  readonly report: (stage: Stage, done: number, total: number) => void;
  /** What went wrong without ending the run. */
  readonly problems: Problem[];
}

/** However the work ends, the temporary folder is removed and the cache is kept. */
export async function inWorkshop<Result>(
  snapshot: Snapshot,
  options: WorkshopOptions,
  work: (workshop: Workshop) => Promise<Result>,
): Promise<Result> {
  const { signal, jobs = availableParallelism(), timeoutSeconds = DEFAULT_TIMEOUT_SECONDS } = options;
  clearAbandonedFolders();
  const project = new Project(snapshot);
  const run = createRunner({ signal, onStart: options.onCommand });
  const toolchains = new Toolchains(project, run, timeoutSeconds);
  const problems: Problem[] = [];
  const cache = await CompileCache.open(options, (problem) => problems.push(problem));
  const trials = new Trials({ project, toolchains, cache, run, timeoutSeconds });
  try {
    return await work({
      project,
      toolchains,
      trials,
      run,
      jobs,
      timeoutSeconds,
      problems,
      chooser: new UnitChooser(project, options),
      index: new DeclarationIndex(project),
      habits: new Habits(project),
      report: options.onProgress ?? (() => undefined),
    });
  } catch (error) {
    // Only the temporary folder is written to, so that explains a write that failed.
    if (systemCodeOf(error) === "ENOSPC") requireTemporaryRoom();
    throw error;
  } finally {
    trials.close();
    await cache.save((problem) => problems.push(problem));
  }
}
