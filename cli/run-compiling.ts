import { join as shellJoin } from "shlex";
import { loadConfig } from "../ingest/config-file.ts";
import type { Stage, WorkshopOptions } from "../ingest/headers/workshop.ts";
import { type Problem, UserError } from "../schema/diagnostic.ts";
import type { Store } from "../store/store.ts";
import { cachePath } from "./cache-path.ts";
import { interruptibly } from "./exit.ts";
import type { CompilingFlags } from "./options/compiling.ts";
import { tell } from "./print/output.ts";
import { problemLines } from "./print/problem.ts";
import { type Progress, startProgress } from "./print/progress.ts";
import { printable } from "./print/text.ts";

const STAGE_NOUNS: Record<Stage, string> = {
  compiling: "headers compiled",
  searching: "fixes searched for",
  verifying: "results tested",
};

/** Runs work that compiles headers as the flags and the config file say, with progress and until Ctrl-C. */
export async function runCompiling<Result>(
  store: Store,
  flags: CompilingFlags,
  work: (options: WorkshopOptions) => Promise<Result>,
): Promise<Result> {
  const { config } = await loadConfig(flags.config);
  let shown: { stage: Stage; progress: Progress } | undefined;
  const onProgress = (stage: Stage, done: number, total: number): void => {
    if (shown?.stage !== stage) {
      shown?.progress.stop();
      shown = { stage, progress: startProgress(total, STAGE_NOUNS[stage]) };
    }
    shown.progress.update(done);
  };
  const options: WorkshopOptions = {
    ...config.check,
    jobs: flags.jobs,
    timeoutSeconds: flags.timeout,
    cache: cachePath(store, "check"),
    fresh: flags.fresh,
    ...(flags.verbose
      ? { onCommand: (invocation) => tell(printable(shellJoin([...invocation.arguments]))) }
      : { onProgress }),
  };
  try {
    return await interruptibly((signal) => work({ ...options, signal }));
  } finally {
    shown?.progress.stop();
  }
}

/** Prints why headers were left out, and throws if that is all of them. */
export function tellLeftOut(problems: readonly Problem[], chosen: number, handled: number): void {
  tell(...problems.flatMap((problem) => problemLines(problem)));
  if (handled > 0 || chosen === 0) return;
  throw new UserError({
    code: "nothing-to-compile",
    message: "none of the chosen headers has a command that can be used",
    remedy: problems.length > 0 ? "see the causes above" : "choose headers of the project",
  });
}
