import { type ChildProcess, spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { closeSync, fstatSync, openSync, readSync, unlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { compilerEnvironment } from "./environment.ts";

export interface Invocation {
  /** The program first. */
  readonly arguments: readonly string[];
  readonly directory: string;
  /** As `NAME=value`, on top of our own. */
  readonly environment: readonly string[];
}

export interface RunOptions {
  /** A `performance.now()` at which the program is killed. */
  readonly deadline: number;
  readonly onOutput?: (chunk: Buffer) => void;
}

export type Outcome =
  | { readonly type: "exited"; readonly code: number; readonly stderr: Buffer }
  | { readonly type: "killed"; readonly signal: string }
  | { readonly type: "timed-out" }
  | { readonly type: "not-started"; readonly error: Error };

/** Runs a program without a shell. Rejects only when the whole run is aborted, after the program has ended. */
export type Runner = (invocation: Invocation, options: RunOptions) => Promise<Outcome>;

export interface RunnerOptions {
  readonly signal?: AbortSignal;
  readonly onStart?: (invocation: Invocation) => void;
}

const LONGEST_STDERR = 64 << 20;
const LONGEST_TIMER = 2 ** 31 - 1;

export function createRunner({ signal, onStart }: RunnerOptions = {}): Runner {
  const inherited = { ...process.env };
  const running = new Set<ChildProcess>();
  signal?.addEventListener("abort", () => running.forEach(killTree), { once: true });

  return async (invocation, { deadline, onOutput }) => {
    signal?.throwIfAborted();
    onStart?.(invocation);
    const [program = "", ...words] = invocation.arguments;
    // Compilers write stderr a few bytes at a time. Through a pipe each write would wake this process.
    const stderr = openNamelessFile();
    try {
      const child = spawn(program, words, {
        cwd: invocation.directory,
        env: compilerEnvironment(inherited, invocation.environment),
        stdio: ["ignore", onOutput === undefined ? "ignore" : "pipe", stderr],
        // A group of its own, so that the driver and the compiler proper can be killed together.
        detached: process.platform !== "win32",
        windowsHide: true,
      });
      if (onOutput !== undefined) child.stdout?.on("data", onOutput);
      running.add(child);
      const outcome = await outcomeOf(child, deadline, stderr).finally(() => running.delete(child));
      signal?.throwIfAborted();
      return outcome;
    } finally {
      closeSync(stderr);
    }
  };
}

function outcomeOf(child: ChildProcess, deadline: number, stderr: number): Promise<Outcome> {
  return new Promise((resolve) => {
    let timedOut = false;
    const expire = (): void => {
      timedOut = true;
      killTree(child);
    };
    const timer = setTimeout(expire, Math.min(Math.max(deadline - performance.now(), 1), LONGEST_TIMER));
    child.once("error", (error) => {
      clearTimeout(timer);
      resolve({ type: "not-started", error });
    });
    child.once("close", (code, signal) => {
      clearTimeout(timer);
      if (child.pid === undefined) return;
      if (timedOut) resolve({ type: "timed-out" });
      else if (code === null) resolve({ type: "killed", signal: signal ?? "a signal" });
      else resolve({ type: "exited", code, stderr: readFromStart(stderr) });
    });
  });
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
  const path = join(tmpdir(), `includemap-${randomUUID()}`);
  const descriptor = openSync(path, "wx+", 0o600);
  unlinkSync(path);
  return descriptor;
}

function readFromStart(descriptor: number): Buffer {
  const bytes = Buffer.allocUnsafe(Math.min(fstatSync(descriptor).size, LONGEST_STDERR));
  return bytes.subarray(0, readSync(descriptor, bytes, 0, bytes.length, 0));
}
