import type { Command } from "commander";
import { exportCommand } from "../commands/export.ts";
import { headersCommand } from "../commands/headers.ts";
import { treeCommand } from "../commands/tree.ts";
import { whoCommand } from "../commands/who.ts";

export const QUESTION_COMMANDS: readonly ((program: Command) => void)[] = [
  whoCommand,
  treeCommand,
  headersCommand,
  exportCommand,
];
