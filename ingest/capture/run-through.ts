import { type ChildProcess, spawn } from "node:child_process";
import { constants } from "node:os";
import { UserError } from "../../schema/diagnostic.ts";

const PASSED_ON = ["SIGTERM", "SIGHUP"] as const;

/** Starts a program with inherited stdio. `status` is its exit status, as a shell would report it. */
export function runThrough(
  [program = "", ...words]: readonly string[],
  env: NodeJS.ProcessEnv = process.env,
): { child: ChildProcess; status: Promise<number> } {
  const child = spawn(program, words, { stdio: "inherit", env });
  const passOn = (signal: NodeJS.Signals): void => void child.kill(signal);
  // The terminal sends Ctrl-C to the child too. Ignore it here, to save what was recorded.
  const ignore = (): void => undefined;
  for (const signal of PASSED_ON) process.on(signal, passOn);
  process.on("SIGINT", ignore);
  const status = new Promise<number>((resolve, reject) => {
    child.once("error", (error) => reject(cannotStart(program, error.message)));
    child.once("exit", (code, signal) => resolve(code ?? 128 + constants.signals[signal ?? "SIGKILL"]));
  }).finally(() => {
    for (const signal of PASSED_ON) process.off(signal, passOn);
    process.off("SIGINT", ignore);
  });
  return { child, status };
}

export function cannotStart(program: string, cause: string): UserError {
  return new UserError({
    code: "not-started",
    message: `cannot start ${program}: ${cause}`,
    remedy: "name an installed program; put a line of shell in `sh -c '…'`",
  });
}
