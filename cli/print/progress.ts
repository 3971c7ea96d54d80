import { SingleBar } from "cli-progress";
import { duration, number } from "./text.ts";

export interface Progress {
  /** `noun` is a plural, like "units". A new one starts a new bar, and so does a `done` of 0. */
  update(noun: string, done: number, total: number): void;
  stop(): void;
}

const BAR_WIDTH = 30;

/** A bar with the time left, on stderr if that is a terminal. */
export function progressBar(): Progress {
  let shown: { noun: string; bar: SingleBar } | undefined;
  const stop = (): void => {
    shown?.bar.stop();
    shown = undefined;
  };
  return {
    stop,
    update(noun, done, total) {
      if (done === 0 || noun !== shown?.noun) stop();
      if (total === 0) return;
      shown ??= { noun, bar: startBar(total, noun) };
      shown.bar.update(done);
      if (done >= total) stop();
    },
  };
}

function startBar(total: number, noun: string): SingleBar {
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
  return bar;
}
