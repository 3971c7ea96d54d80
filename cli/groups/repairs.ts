import type { Command } from "commander";

export const REPAIR_COMMANDS: readonly ((program: Command) => void)[] = [];
