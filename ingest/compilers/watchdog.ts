// Node cannot set a child's resource limits, so a running compiler is looked at from time to time.
import { fstatSync, readFileSync } from "node:fs";
import { formatBytes } from "../../schema/bytes.ts";
import { LONGEST_WAIT_FOR_PIPE_SECONDS, MOST_MESSAGES, TOO_MANY_MESSAGES } from "./limits.ts";

export interface Watched {
  readonly processId: number;
  /** The descriptor of the file that takes its messages. */
  readonly stderr: number;
  readonly mostMemory: number;
}

const PAUSE_MILLISECONDS = 200;
/** Where the kernel keeps a process that opens a named pipe with no writer. */
const OPENING_PIPE = /^(wait_for_partner|fifo_open)$/;

/** Calls `onExcess` with the limit that a process has passed. Returns a function that ends the watch. */
export function watch(
  { processId, stderr, mostMemory }: Watched,
  onExcess: (cause: string) => void,
): () => void {
  let waited = 0;
  const timer = setInterval(() => {
    const family = withDescendants(String(processId));
    waited = family.some((id) => OPENING_PIPE.test(aboutProcess(id, "wchan")))
      ? waited + PAUSE_MILLISECONDS
      : 0;
    if (fstatSync(stderr).size > MOST_MESSAGES) onExcess(TOO_MANY_MESSAGES);
    else if (family.reduce((sum, id) => sum + residentBytes(id), 0) > mostMemory)
      onExcess(`the compiler took more than ${formatBytes(mostMemory)} of memory`);
    else if (waited > LONGEST_WAIT_FOR_PIPE_SECONDS * 1000)
      onExcess("it includes a named pipe to which nothing writes");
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

/** Empty for a process that has ended, and on other systems than Linux. */
function aboutProcess(id: string, file: string): string {
  try {
    return readFileSync(`/proc/${id}/${file}`, "latin1");
  } catch {
    return "";
  }
}
