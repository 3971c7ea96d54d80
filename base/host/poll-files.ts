// Polls, since notifications do not cross the mounts of containers and network drives, and run out on large trees.
import { setTimeout } from "node:timers/promises";
import { statusOf } from "./paths.ts";

const MIN_PAUSE = 200;
/** Keeps polling to about a twentieth of one processor. */
const PAUSE_FACTOR = 20;
const SETTLING_TIME = 100;
/** A file system's clock may lag ours by a tick. */
const CLOCK_LAG = 20;

/** Waits until one of the files or folders changes, or returns soon if one has since the given time. */
export async function nextChange(
  paths: readonly string[],
  since: number,
  signal: AbortSignal,
): Promise<void> {
  const distinct = [...new Set(paths)];
  const before = distinct.map(changedAt);
  const now = Date.now();
  let changed = before.some((time) => time > since - CLOCK_LAG && time <= now + CLOCK_LAG);
  for (let pause = MIN_PAUSE; !changed; ) {
    await setTimeout(pause, undefined, { signal });
    const startedAt = performance.now();
    changed = distinct.some((path, index) => changedAt(path) !== before[index]);
    pause = Math.max(MIN_PAUSE, (performance.now() - startedAt) * PAUSE_FACTOR);
  }
  await setTimeout(SETTLING_TIME, undefined, { signal });
}

/** 0 if it is not there. */
function changedAt(path: string): number {
  return statusOf(path)?.ctimeMs ?? 0;
}
