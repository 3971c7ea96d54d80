import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { Config } from "../schema/config/config.ts";
import { messageOf, UserError } from "../schema/diagnostic.ts";
import { readText } from "./commands/text.ts";

export const CONFIG_NAMES = ["includemap.yaml", "includemap.yml", "includemap.json"];

export interface LoadedConfig {
  readonly config: Config;
  /** Absolute. Paths in the config are relative to its folder. Without a file, the config is empty. */
  readonly path?: string;
}

/** Reads the given config file, or else the nearest in or above the current folder. */
export async function loadConfig(given?: string): Promise<LoadedConfig> {
  const path = given === undefined ? nearestConfig(process.cwd()) : resolve(given);
  if (path === undefined) return { config: {} };
  // The parser and the schema are slow to import, and most runs have no config.
  const { parseConfig } = await import("./config-parser.ts");
  return { config: parseConfig(readConfig(path), path), path };
}

function readConfig(path: string): string {
  try {
    return readText(path);
  } catch (error) {
    throw new UserError({
      code: "bad-config",
      message: `cannot read the config: ${messageOf(error)}`,
      remedy: "give --config a YAML or JSON file that you may read",
    });
  }
}

function nearestConfig(folder: string): string | undefined {
  const found = CONFIG_NAMES.map((name) => join(folder, name)).find((path) => existsSync(path));
  return found ?? (dirname(folder) === folder ? undefined : nearestConfig(dirname(folder)));
}
