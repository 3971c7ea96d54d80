import type { Command } from "commander";

export interface ConfigFlags {
  readonly config?: string;
}

export function addConfigOption(command: Command): Command {
  return command.option("--config <file>", "the config file (default: the nearest includemap.yaml)");
}
