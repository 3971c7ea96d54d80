// Node cannot set a child's resource limits, so a running compiler is polled.
import { fstatSync, readFileSync } from "node:fs";
import { formatBytes } from "../../schema/bytes.ts";
import { LONGEST_WAIT_FOR_PIPE_SECONDS, MAX_MESSAGES, TOO_MANY_MESSAGES } from "./limits.ts";

interface Watched {
  readonly processId: number;
  /** The descriptor of its stderr file. */
  readonly stderr: number;
  readonly maxMemory: number;
  /** The processor time that it may use while `printed` stays the same. */
  readonly maxSilentSeconds: number;
  /** Bytes of its output so far. */
  readonly printed: () => number;
}

const PAUSE_MILLISECONDS = 200;
const TICKS_PER_SECOND = 100;
/** The kernel wait channels of a process that is opening a named pipe with no writer. */
const OPENING_PIPE = /^(wait_for_partner|fifo_open)$/;

/** Calls `onExcess` with the limit that a process has exceeded. Returns a function that stops polling. */
export function watch(
  { processId, stderr, maxMemory, maxSilentSeconds, printed }: Watched,
  onExcess: (cause: string) => void,
): () => void {
  let waited = 0;
  let lastOutput = { bytes: 0, used: 0 };
  const timer = setInterval(() => {
    const processes = withDescendants(String(processId));
    waited = processes.some((id) => OPENING_PIPE.test(aboutProcess(id, "wchan")))
      ? waited + PAUSE_MILLISECONDS
      : 0;
    const used = processes.reduce((sum, id) => sum + processorSeconds(id), 0);
    if (printed() > lastOutput.bytes) lastOutput = { bytes: printed(), used };
    if (fstatSync(stderr).size > MAX_MESSAGES) onExcess(TOO_MANY_MESSAGES);
    else if (processes.reduce((sum, id) => sum + residentBytes(id), 0) > maxMemory)
      onExcess(`the compiler took more than ${formatBytes(maxMemory)} of memory`);
    else if (waited > LONGEST_WAIT_FOR_PIPE_SECONDS * 1000)
      onExcess("it includes a named pipe to which nothing writes");
    else if (used - lastOutput.used > maxSilentSeconds)
      onExcess(
        `the preprocessor worked for ${maxSilentSeconds} seconds and printed nothing (a long --timeout raises this limit to a twelfth of the timeout)`,
      );
  }, PAUSE_MILLISECONDS);
  return () => clearInterval(timer);
}

function withDescendants(id: string): string[] {
  const children = aboutProcess(id, `task/${id}/children`).match(/\d+/g) ?? [];
  return [id, ...children.flatMap(withDescendants)];
}

function residentBytes(id: string): number {
  return Number(/^VmRSS:\s*(\d+) kB/m.exec(aboutProcess(id, "status"))?.[1] ?? 0) * 1024;
}

function processorSeconds(id: string): number {
  const stat = aboutProcess(id, "stat");
  // The program's name, in brackets, may hold spaces.
  const [user = 0, system = 0] = stat.slice(stat.lastIndexOf(")")).split(" ").slice(12, 14).map(Number);
  return (user + system) / TICKS_PER_SECOND;
}

/** Empty for a process that has ended, and on other systems than Linux. */
function aboutProcess(id: string, file: string): string {
  try {
    return readFileSync(`/proc/${id}/${file}`, "latin1");
  } catch {
    return "";
  }
}
