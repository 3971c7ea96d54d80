import type { Command } from "commander";
import { affectedCommand } from "../commands/affected.ts";
import { churnCommand } from "../commands/churn.ts";
import { costCommand } from "../commands/cost.ts";
import { cutCommand } from "../commands/cut.ts";
import { cyclesCommand } from "../commands/cycles.ts";
import { diffCommand } from "../commands/diff.ts";
import { exportCommand } from "../commands/export.ts";
import { headersCommand } from "../commands/headers.ts";
import { lintCommand } from "../commands/lint.ts";
import { shadowingCommand } from "../commands/shadowing.ts";
import { treeCommand } from "../commands/tree.ts";
import { unusedCommand } from "../commands/unused.ts";
import { whatIfCommand } from "../commands/what-if.ts";
import { whoCommand } from "../commands/who.ts";
import { whyCommand } from "../commands/why.ts";

export const QUESTION_COMMANDS: readonly ((program: Command) => void)[] = [
  whoCommand,
  treeCommand,
  whyCommand,
  headersCommand,
  costCommand,
  churnCommand,
  whatIfCommand,
  cutCommand,
  cyclesCommand,
  affectedCommand,
  unusedCommand,
  shadowingCommand,
  diffCommand,
  lintCommand,
  exportCommand,
];
