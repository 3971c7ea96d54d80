export const EXIT = { done: 0, found: 1, couldNotRun: 2 } as const;

const SIGNALS = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 } as const;

/** The reason with which work is aborted when the user stops it. */
export class Interrupted extends Error {
  readonly exitCode: number;

  constructor(signal: keyof typeof SIGNALS) {
    super(`stopped by ${signal}`);
    this.exitCode = SIGNALS[signal];
  }
}

/** One key press can arrive twice: from the terminal, and again through `npx` or a shell that passes it on. */
const ECHO_MILLISECONDS = 1000;

/** Runs work that has things to clean up. Ctrl-C aborts its signal; a later one ends the process at once. */
export async function interruptibly<Result>(work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
  const controller = new AbortController();
  const names = Object.keys(SIGNALS) as (keyof typeof SIGNALS)[];
  const stopListening = (): void => {
    for (const name of names) process.off(name, abort);
  };
  const abort = (name: keyof typeof SIGNALS): void => {
    controller.abort(new Interrupted(name));
    setTimeout(stopListening, ECHO_MILLISECONDS).unref();
  };
  for (const name of names) process.on(name, abort);
  try {
    return await work(controller.signal);
  } catch (error) {
    // After an interrupt, report that and not the errors that it caused.
    throw controller.signal.reason ?? error;
  } finally {
    if (!controller.signal.aborted) stopListening();
  }
}
