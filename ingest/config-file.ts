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
  const [{ parse }, { configSchema }] = await Promise.all([
    import("yaml"),
    import("../schema/config/config.ts"),
  ]);
  const refuse = (message: string): UserError =>
    new UserError({
      code: "bad-config",
      message,
      place: { path, line: null },
      remedy: "mend the config file",
    });
  let content: unknown;
  try {
    content = parse(readText(path));
  } catch (error) {
    throw refuse(`cannot read the config: ${messageOf(error)}`);
  }
  const { data, error } = configSchema.safeParse(content ?? {});
  if (data !== undefined) return { config: data, path };
  throw refuse(error.issues.map((issue) => `${issue.path.join(".")}: ${issue.message}`).join("; "));
}

function nearestConfig(folder: string): string | undefined {
  const found = CONFIG_NAMES.map((name) => join(folder, name)).find((path) => existsSync(path));
  return found ?? (dirname(folder) === folder ? undefined : nearestConfig(dirname(folder)));
}
