import { createReadStream, lstatSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { statusOf } from "../../base/host/paths.ts";
import { decodeStream } from "../../base/host/text.ts";
import type { Config } from "../../schema/config/config.ts";
import { messageOf, UserError } from "../../schema/diagnostic.ts";
import { INPUT_LIMITS } from "../inputs/limits.ts";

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
  if (given === undefined) requireKnownOwner(path);
  // The parser and the schema are slow to import, and most runs have no config.
  const { parseConfig } = await import("./parser.ts");
  return { config: parseConfig(await readConfig(path), path), path };
}

async function readConfig(path: string): Promise<string> {
  try {
    let text = "";
    for await (const chunk of decodeStream(createReadStream(path))) {
      text += chunk;
      if (text.length > INPUT_LIMITS.config)
        throw new Error(`it has more than ${INPUT_LIMITS.config} characters`);
    }
    return text;
  } catch (error) {
    throw new UserError({
      code: "bad-config",
      message: `cannot read the config: ${messageOf(error)}`,
      place: { path, line: null },
      remedy: "give --config a YAML or JSON file that you may read",
    });
  }
}

/** A config can name programs to run, and anyone can put one in a shared parent folder such as /tmp. */
function requireKnownOwner(path: string): void {
  const { uid } = lstatSync(path);
  if ([0, process.getuid?.(), statusOf(process.cwd())?.uid].includes(uid)) return;
  throw new UserError({
    code: "foreign-config",
    message: `${path} belongs to another user, and a config file can name programs to run`,
    remedy: "name it with --config if you trust it, or write one of your own nearer to the project",
  });
}

function nearestConfig(folder: string): string | undefined {
  const found = CONFIG_NAMES.map((name) => join(folder, name)).find((path) => statusOf(path)?.isFile());
  return found ?? (dirname(folder) === folder ? undefined : nearestConfig(dirname(folder)));
}
