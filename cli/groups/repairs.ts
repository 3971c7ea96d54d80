import type { Command } from "commander";
import { bundleCommand } from "../commands/bundle.ts";
import { checkCommand } from "../commands/check.ts";
import { headerCommandsCommand } from "../commands/header-commands.ts";
import { missingCommand } from "../commands/missing.ts";
import { planCommand } from "../commands/plan.ts";

export const REPAIR_COMMANDS: readonly ((program: Command) => void)[] = [
  checkCommand,
  planCommand,
  headerCommandsCommand,
  bundleCommand,
  missingCommand,
];
