import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

/** Runs a program at the project's top, and ends this process if it fails. Its output goes to stderr. */
export function run(program, ...words) {
  const { status, error } = spawnSync(program, words, { cwd: root, stdio: ["inherit", 2, 2] });
  if (error !== undefined) console.error(`cannot run ${program}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

/** Installs what package-lock.json lists, here, even if this runs as a step of `npm install --global`. */
export function installPackages() {
  const npm = process.env.npm_execpath ? [process.execPath, process.env.npm_execpath] : ["npm"];
  const here = ["--no-global", "--location=project", `--prefix=${root}`];
  run(...npm, "ci", ...here, "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund");
}
