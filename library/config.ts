import { withConfig } from "../ingest/config/settings.ts";
import type { IngestOptions } from "../ingest/ingest.ts";
import type { CompileOptions } from "../refactor/proof/context.ts";

export { CONFIG_NAMES, loadConfig } from "../ingest/config/file.ts";

import { loadConfig } from "../ingest/config/file.ts";

export interface ConfigChoice {
  /** By default, the nearest includemap.yaml, if there is one. */
  readonly file?: string;
  readonly profile?: string;
}

export interface Configurable {
  /** Reads a config file, whose settings the other options override. */
  readonly config?: ConfigChoice;
}

export async function configured<Options extends IngestOptions & Configurable>(
  options: Options,
): Promise<Options> {
  if (options.config === undefined) return options;
  return {
    ...options,
    ...withConfig(options, await loadConfig(options.config.file), options.config.profile),
  };
}

/** The same for compiling headers. The graph may be of any of the profiles, so the compilers of all count. */
export async function configuredForHeaders<Options extends CompileOptions & Configurable>(
  options: Options,
): Promise<Options> {
  if (options.config === undefined) return options;
  const loaded = await loadConfig(options.config.file);
  const { check, jobs, timeout, profiles = {} } = loaded.config;
  const declared = [undefined, ...Object.keys(profiles)]
    .map((name) => withConfig({}, loaded, name))
    .flatMap(({ compilerNames = [], compilers = [] }) => [
      ...compilerNames,
      ...compilers.map(({ to }) => to),
    ]);
  return {
    ...check,
    ...options,
    jobs: options.jobs ?? jobs,
    timeoutSeconds: options.timeoutSeconds ?? timeout,
    compilerNames: [...declared, ...(options.compilerNames ?? [])],
  };
}
