import { type ChildProcess, spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { closeSync, fstatSync, openSync, readSync, unlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { requireTemporaryRoom, unusableTemporaryFolder } from "../../base/host/temporary.ts";
import { formatBytes } from "../../schema/bytes.ts";
import { messageOf } from "../../schema/diagnostic.ts";
import { compilerEnvironment } from "./environment.ts";
import { guarded } from "./guard.ts";
import type { Invocation, Outcome, Runner, RunOptions } from "./invocation.ts";
import {
  LimitExceeded,
  limitProblem,
  MAX_MEMORY,
  MAX_MESSAGES,
  MAX_OUTPUT,
  maxSilentSeconds,
  TOO_MANY_MESSAGES,
} from "./limits.ts";
import { watch } from "./watchdog.ts";

interface RunnerOptions {
  readonly signal?: AbortSignal;
  readonly onStart?: (invocation: Invocation) => void;
}

const LONGEST_TIMER = 2 ** 31 - 1;

export function createRunner({ signal, onStart }: RunnerOptions = {}): Runner {
  const inherited = { ...process.env };
  const running = new Set<ChildProcess>();
  signal?.addEventListener("abort", () => running.forEach(killTree), { once: true });

  const run = async (invocation: Invocation, options: RunOptions, stderr: number): Promise<Outcome> => {
    const [program = "", ...words] = invocation.arguments;
    let child: ChildProcess;
    try {
      child = spawn(program, words, {
        cwd: invocation.directory,
        env: compilerEnvironment(inherited, invocation.environment),
        stdio: ["ignore", options.onOutput === undefined ? "ignore" : "pipe", stderr],
        // Its own process group, so that the driver and cc1 can be killed together.
        detached: process.platform !== "win32",
        windowsHide: true,
      });
    } catch (error) {
      // For example, the command is too long or contains a NUL.
      return { type: "not-started", error };
    }
    running.add(child);
    const maxMemory = MAX_MEMORY[words.some(preprocesses) ? "preprocessing" : "compiling"];
    // With -M, or when compiling, a healthy compiler prints nothing until it finishes.
    const printsAsItGoes = options.onOutput !== undefined && words.some(printsText);
    return outcomeOf(child, { ...options, stderr, maxMemory, printsAsItGoes }).finally(() =>
      running.delete(child),
    );
  };

  return guarded(async (invocation, options) => {
    signal?.throwIfAborted();
    onStart?.(invocation);
    // Compilers write stderr a few bytes at a time. Through a pipe each write would wake this process.
    const stderr = openNamelessFile();
    try {
      const outcome = await run(invocation, options, stderr);
      signal?.throwIfAborted();
      requireTemporaryRoom();
      return outcome;
    } finally {
      closeSync(stderr);
    }
  });
}

function printsText(word: string): boolean {
  return word === "-E" || word === "/E";
}

function preprocesses(word: string): boolean {
  return printsText(word) || word === "-M";
}

interface Supervision extends RunOptions {
  readonly stderr: number;
  readonly maxMemory: number;
  readonly printsAsItGoes: boolean;
}

function outcomeOf(
  child: ChildProcess,
  { deadline, onOutput, stderr, maxMemory, printsAsItGoes }: Supervision,
): Promise<Outcome> {
  return new Promise((resolve) => {
    child.once("error", (error) => resolve({ type: "not-started", error }));
    if (child.pid === undefined) return;
    let forcedOutcome: Outcome | undefined;
    const end = (outcome: Outcome): void => {
      forcedOutcome ??= outcome;
      killTree(child);
    };
    const timeLeft = Math.min(Math.max(deadline - performance.now(), 1), LONGEST_TIMER);
    const timer = setTimeout(() => end({ type: "timed-out" }), timeLeft);
    let printed = 0;
    const endWatch = watch(
      {
        processId: child.pid,
        stderr,
        maxMemory,
        maxSilentSeconds: printsAsItGoes ? maxSilentSeconds(timeLeft / 1000) : Infinity,
        printed: () => printed,
      },
      (cause) => end(overLimit(cause)),
    );
    child.stdout?.on("data", (chunk: Buffer) => {
      try {
        printed += chunk.length;
        if (printed > MAX_OUTPUT)
          throw new LimitExceeded(`the compiler printed more than ${formatBytes(MAX_OUTPUT)}`);
        onOutput?.(chunk);
      } catch (error) {
        end(
          overLimit(
            error instanceof LimitExceeded ? error.message : `its output cannot be read: ${messageOf(error)}`,
          ),
        );
      }
    });
    child.once("close", (code, signal) => {
      clearTimeout(timer);
      endWatch();
      resolve(
        forcedOutcome ??
          (code === null ? { type: "killed", signal: signal ?? "a signal" } : exited(code, stderr)),
      );
    });
  });
}

function overLimit(cause: string): Outcome {
  return { type: "refused", problem: limitProblem(cause) };
}

function exited(code: number, stderr: number): Outcome {
  const { size } = fstatSync(stderr);
  if (size > MAX_MESSAGES) return overLimit(TOO_MANY_MESSAGES);
  const bytes = Buffer.allocUnsafe(size);
  return { type: "exited", code, stderr: bytes.subarray(0, readSync(stderr, bytes, 0, size, 0)) };
}

function killTree(child: ChildProcess): void {
  try {
    if (child.pid !== undefined) process.kill(-child.pid, "SIGKILL");
  } catch {
    child.kill("SIGKILL");
  }
  // A process that left the group may still hold the pipe open.
  child.stdout?.destroy();
}

/** Unlinked at once, so that nothing is left behind however this process ends. */
function openNamelessFile(): number {
  requireTemporaryRoom();
  try {
    const path = join(tmpdir(), `includemap-${randomUUID()}`);
    const descriptor = openSync(path, "wx+", 0o600);
    unlinkSync(path);
    return descriptor;
  } catch (error) {
    throw unusableTemporaryFolder(messageOf(error));
  }
}
