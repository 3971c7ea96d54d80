import { join as shellJoin } from "shlex";
import { loadConfig } from "../ingest/config/file.ts";
import { withConfig } from "../ingest/config/settings.ts";
import type { CompileOptions, Stage } from "../refactor/proof/context.ts";
import { printable } from "../schema/printable.ts";
import { interruptibly } from "./exit.ts";
import type { CommandFlags, CompilingFlags } from "./options/compiling.ts";
import { tell } from "./print/output.ts";
import { type Progress, startProgress } from "./print/progress.ts";

const STAGE_NOUNS: Record<Stage, string> = {
  compiling: "headers compiled",
  searching: "fixes searched for",
  verifying: "results tested",
};

/** What the config file and the flags say about compiling. The graph may be of any of the profiles. */
export async function configuredOptions(flags: CommandFlags): Promise<CompileOptions> {
  const loaded = await loadConfig(flags.config);
  const { check, jobs, timeout, profiles = {} } = loaded.config;
  const declared = [undefined, ...Object.keys(profiles)]
    .map((name) => withConfig({}, loaded, name))
    .flatMap(({ compilerNames = [], compilers = [] }) => [
      ...compilerNames,
      ...compilers.map(({ to }) => to),
    ]);
  return {
    ...check,
    jobs,
    timeoutSeconds: timeout,
    compilerNames: [...declared, ...(flags.compilerName ?? [])],
  };
}

/** Runs work that compiles headers as the flags and the config file say, with progress and until Ctrl-C. */
export async function runCompiling<Result>(
  flags: CompilingFlags,
  work: (options: CompileOptions) => Promise<Result>,
): Promise<Result> {
  const configured = await configuredOptions(flags);
  let shown: { stage: Stage; progress: Progress } | undefined;
  const onProgress = (stage: Stage, done: number, total: number): void => {
    if (shown?.stage !== stage) {
      shown?.progress.stop();
      shown = { stage, progress: startProgress(total, STAGE_NOUNS[stage]) };
    }
    shown.progress.update(done);
  };
  const options: CompileOptions = {
    ...configured,
    jobs: flags.jobs ?? configured.jobs,
    timeoutSeconds: flags.timeout ?? configured.timeoutSeconds,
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
