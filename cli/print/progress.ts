import { SingleBar } from "cli-progress";
import { duration, number } from "./text.ts";

export interface Progress {
  update(done: number): void;
  stop(): void;
}

const BAR_WIDTH = 30;

/** A bar with the time left, on stderr if that is a terminal. `noun` is a plural, like "units". */
export function startProgress(total: number, noun: string): Progress {
  const startedAt = performance.now();
  const bar = new SingleBar({
    stream: process.stderr,
    clearOnComplete: true,
    // Leave the terminal's modes alone: a killed process could not restore them.
    linewrap: true,
    format: (_, { value }) => {
      const filled = Math.round((value / Math.max(total, 1)) * BAR_WIDTH);
      const left = (((performance.now() - startedAt) / 1000) * (total - value)) / value;
      const estimate = value > 0 ? `, ETA ${duration(left)}` : "";
      return `${"█".repeat(filled)}${"░".repeat(BAR_WIDTH - filled)} ${number(value)}/${number(total)} ${noun}${estimate}`;
    },
  });
  bar.start(total, 0);
  return { update: (done) => bar.update(done), stop: () => bar.stop() };
}
