import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

/** Runs a program at the project's top, and ends this process if it fails. Its output goes to stderr. */
export function run(program, ...words) {
  const { status, error } = spawnSync(program, words, { cwd: root, stdio: ["inherit", 2, 2] });
  if (error !== undefined) console.error(`cannot run ${program}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}
