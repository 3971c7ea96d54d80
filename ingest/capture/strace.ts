import { execFileSync, spawnSync } from "node:child_process";
import { constants, openSync, statSync } from "node:fs";
import { Socket } from "node:net";
import { devNull } from "node:os";
import { resolve } from "node:path";
import { createInterface } from "node:readline";
import { messageOf, type OnProblem, systemCodeOf } from "../../schema/diagnostic.ts";
import { type Call, recordCall } from "./record.ts";
import { runThrough } from "./run-through.ts";
import { StraceLines } from "./strace-lines.ts";

const STRACE = [
  "strace",
  // The build stays our direct child, and we do not wait for daemons that it leaves running.
  "-D",
  // Stop a process only at the system calls below.
  "--seccomp-bpf",
  // `?` marks a call that some architectures lack.
  "--trace=execve,chdir,fchdir,clone,?clone3,?fork,?vfork",
  ...["-f", "-q", "-ttt", "-v", "-y", "-s", String(1 << 20)],
];

/** After the build exits, the trace is considered finished once it is silent this long. */
const SILENT_MILLISECONDS = 5000;

/** Why builds cannot be traced here, if they cannot. */
export function tracingObstacle(): string | undefined {
  if (process.platform !== "linux") return "tracing needs Linux";
  const [program = "", ...flags] = STRACE;
  const { error, status, stderr } = spawnSync(program, [...flags, "-o", devNull, "true"], {
    encoding: "utf8",
  });
  if (error !== undefined)
    return systemCodeOf(error) === "ENOENT" ? "strace is not installed" : messageOf(error);
  if (status === 0 && !/not permitted/i.test(stderr)) return undefined;
  return `strace does not work here (${stderr.trim().split("\n").at(-1)})`;
}

/** Runs a build under strace, and records its compiles as they start. Returns its exit status. */
export async function traceBuild(
  build: readonly string[],
  record: string,
  isCompiler: (program: string) => boolean,
  report: OnProblem,
): Promise<number> {
  // A pipe keeps the build's environment variables off the disk.
  const pipe = `${record}.trace`;
  execFileSync("mkfifo", [pipe]);
  const input = new Socket({ fd: openSync(pipe, constants.O_RDWR | constants.O_NONBLOCK), writable: false });
  try {
    const { child, status } = runThrough([...STRACE, "-o", pipe, "--", ...build]);
    const pid = String(child.pid);
    const lines = new StraceLines({ pid, folder: process.cwd() }, isCompiler, (call, startedAt) => {
      recordCall(record, call);
      reportOverwrittenFiles(call, startedAt, report);
    });
    const lastLine = new RegExp(String.raw`^${pid} +[\d.]+ \+\+\+ (exited|killed)`);
    const ended = new Promise<unknown>((finish) => {
      let failure: unknown;
      input.on("timeout", () => finish(failure));
      createInterface({ input }).on("line", (line) => {
        try {
          lines.read(line);
        } catch (error) {
          // Keep draining the pipe, or the build would block.
          failure ??= error;
        }
        if (lastLine.test(line)) finish(failure);
      });
    });
    const code = await status;
    input.setTimeout(SILENT_MILLISECONDS);
    const failure = await ended;
    if (failure !== undefined) throw failure;
    return code;
  } finally {
    input.destroy();
  }
}

/** strace does not wait for us, so on a busy machine the build can overwrite a response file before we read it. */
function reportOverwrittenFiles(
  { directory, arguments: words }: Call,
  startedAt: number,
  report: OnProblem,
): void {
  for (const word of words.filter((argument) => argument.startsWith("@"))) {
    const path = resolve(directory, word.slice(1));
    if ((statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0) <= startedAt) continue;
    report({
      code: "response-file",
      severity: "warning",
      message: `the build overwrote ${path} before it was read, so a compile may be wrong or missing`,
      remedy: "capture with --method shims, which reads it before the compiler starts",
    });
  }
}
