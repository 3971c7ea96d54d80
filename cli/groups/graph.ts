import type { Command } from "commander";
import { ingestCommand } from "../commands/ingest.ts";
import { mergeCommand } from "../commands/merge.ts";
import { serveCommand } from "../commands/serve.ts";

export const GRAPH_COMMANDS: readonly ((program: Command) => void)[] = [
  ingestCommand,
  mergeCommand,
  serveCommand,
];
