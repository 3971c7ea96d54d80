import type { Command } from "commander";

export const RECORDING_COMMANDS: readonly ((program: Command) => void)[] = [];
