import { readdirSync, readFileSync, readlinkSync, statSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { isInside, realPathSoFar } from "../../base/host/paths.ts";
import { systemCodeOf } from "../../schema/diagnostic.ts";
import { parseVariables } from "../../toolchain/commands/variables.ts";
import { BuildProcess } from "./build-process.ts";
import { type Call, recordCall } from "./record.ts";

export interface MonitorOptions {
  /** Stop when no compiler has run for this long. */
  readonly idleSeconds: number;
  /** Take only the compiles that run in or below this folder. */
  readonly within?: string;
  /** Stops monitoring and keeps the compiles recorded so far. */
  readonly signal?: AbortSignal;
}

export const SAMPLE_MILLISECONDS = 10;
/** A new process may be about to exec a compiler. After this many samples it is checked less often. */
const YOUNG_SAMPLES = 20;

interface Watched {
  readonly firstSample: number;
  process?: BuildProcess;
}

/** Samples /proc for the user's own compiler processes, and records each once. */
export async function monitorCompilers(
  record: string,
  isCompiler: (program: string) => boolean,
  { idleSeconds, within, signal }: MonitorOptions,
): Promise<void> {
  const top = within === undefined ? "/" : realPathSoFar(within);
  let watched = new Map<number, Watched>();
  let busyAt = performance.now();
  for (let sample = 0; performance.now() - busyAt < idleSeconds * 1000 && !signal?.aborted; sample++) {
    const pids = readdirSync("/proc").map(Number).filter(Number.isInteger);
    watched = new Map(pids.map((pid) => [pid, watched.get(pid) ?? { firstSample: sample }]));
    for (const [pid, entry] of watched) {
      const age = sample - entry.firstSample;
      const isDue = entry.process === undefined && (age < YOUNG_SAMPLES || age % YOUNG_SAMPLES === 0);
      const found = isDue ? compilerAt(pid, top, isCompiler) : undefined;
      if (found !== undefined) {
        entry.process = new BuildProcess(watched.get(found.parent)?.process);
        if (entry.process.startsCompile(found.arguments, isCompiler)) recordCall(record, found);
      }
      if (entry.process !== undefined) busyAt = performance.now();
    }
    await sleep(SAMPLE_MILLISECONDS);
  }
}

function compilerAt(
  pid: number,
  top: string,
  isCompiler: (program: string) => boolean,
): (Call & { parent: number }) | undefined {
  const list = (name: string): string[] =>
    readFileSync(`/proc/${pid}/${name}`, "utf8").split("\0").slice(0, -1);
  try {
    if (statSync(`/proc/${pid}`).uid !== process.getuid?.()) return undefined;
    const directory = readlinkSync(`/proc/${pid}/cwd`);
    if (!isInside(top, directory)) return undefined;
    const words = list("cmdline");
    if (!new BuildProcess().startsCompile(words, isCompiler)) return undefined;
    const parent = Number(/^PPid:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1]);
    return { directory, arguments: words, variables: parseVariables(list("environ")), parent };
  } catch (error) {
    // The process has exited, or access is denied.
    if (systemCodeOf(error) === undefined) throw error;
    return undefined;
  }
}
