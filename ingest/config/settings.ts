import { dirname, resolve } from "node:path";
import type { Settings } from "../../schema/config/config.ts";
import { UserError } from "../../schema/diagnostic.ts";
import { recordedFolder } from "../../toolchain/commands/split.ts";
import type { IngestOptions } from "../ingest.ts";
import type { Mapping } from "../inputs/path-map.ts";
import type { LoadedConfig } from "./file.ts";

/** Merges options. `given` overrides the named profile, which overrides the rest of the config. */
export function withConfig(
  given: IngestOptions,
  { config, path }: LoadedConfig,
  name?: string,
): IngestOptions {
  const named = Object.entries(config.profiles ?? {});
  const chosen = named.find(([key]) => key === name)?.[1];
  if (name !== undefined && chosen === undefined) {
    throw new UserError({
      code: "unknown-profile",
      message: `${path ?? "there is no config file, so it"} has no profile named "${name}"`,
      candidates: named.map(([key]) => key),
      remedy: "add it under `profiles` in the config file",
    });
  }
  if (path === undefined) return given;
  const folder = dirname(path);
  const layers = [config, chosen ?? {}].map((settings) => toOptions(settings, folder));
  return { ...[...layers, given].reduce(mergeOptions), globBases: [folder, process.cwd()] };
}

function toOptions(settings: Settings, folder: string): IngestOptions {
  const local = (path: string): string => resolve(folder, path);
  const mappings = (pairs: Record<string, string> | undefined, to: (name: string) => string): Mapping[] =>
    Object.entries(pairs ?? {}).map(([from, name]) => ({ from, to: to(name) }));
  const { exclude, compilerNames, sourceSuffixes, fromSources, headerUnits, define, undefine, pkgConfig } =
    settings;
  return {
    ...{ exclude, compilerNames, sourceSuffixes, fromSources, headerUnits, define, undefine, pkgConfig },
    inputs: settings.inputs?.map(local),
    root: settings.root && local(settings.root),
    startedIn: settings.startedIn && recordedFolder(folder, settings.startedIn),
    mapPaths: mappings(settings.mapPaths, local),
    compilers: mappings(settings.compilers, (name) => (/[\\/]/.test(name) ? local(name) : name)),
    searchTrees: settings.searchTrees?.map(local),
    includeFolders: settings.includeFolders?.map(local),
    systemFolders: settings.systemFolders?.map(local),
    flags: settings.flags,
    jobs: settings.jobs,
    timeoutSeconds: settings.timeout,
  };
}

/** In these lists the first match wins. In the others the last wins, or all apply. */
const FIRST_WINS = new Set(["mapPaths", "compilers", "includeFolders", "systemFolders", "searchTrees"]);

function mergeOptions(lower: IngestOptions, upper: IngestOptions): IngestOptions {
  const set = new Set([...(upper.define ?? []), ...(upper.undefine ?? [])].map(macroName));
  const isLeft = (macro: string): boolean => !set.has(macroName(macro));
  const result: Record<string, unknown> = {
    ...lower,
    define: lower.define?.filter(isLeft),
    undefine: lower.undefine?.filter(isLeft),
  };
  for (const [key, value] of Object.entries(upper)) {
    const below = result[key];
    if (!Array.isArray(value) || !Array.isArray(below)) result[key] = value ?? below;
    else if (key === "inputs") result[key] = value.length > 0 ? value : below;
    else result[key] = FIRST_WINS.has(key) ? [...value, ...below] : [...below, ...value];
  }
  return result;
}

function macroName(definition: string): string {
  return definition.replace(/[=(].*/s, "");
}
