import type { Command } from "commander";
import { captureCommand } from "../commands/capture.ts";
import { commandsCommand } from "../commands/commands.ts";
import { configCommand } from "../commands/config.ts";
import { wrapCommand } from "../commands/wrap.ts";

export const RECORDING_COMMANDS: readonly ((program: Command) => void)[] = [
  captureCommand,
  wrapCommand,
  commandsCommand,
  configCommand,
];
