import { UserError } from "../../schema/diagnostic.ts";

/** Runs work when all earlier work has ended. Work whose signal aborts while it waits is dropped. */
export type Queue = <Result>(signal: AbortSignal, work: () => Promise<Result>) => Promise<Result>;

export function createQueue(maxWaiting: number): Queue {
  const waiting = new Set<() => void>();
  let isTaken = false;
  const turn = (signal: AbortSignal): Promise<void> =>
    new Promise((resolve, reject) => {
      if (waiting.size >= maxWaiting) throw busy(`${maxWaiting} requests are waiting already`);
      waiting.add(resolve);
      signal.addEventListener("abort", () => waiting.delete(resolve) && reject(signal.reason));
    });
  return async (signal, work) => {
    signal.throwIfAborted();
    if (isTaken) await turn(signal);
    isTaken = true;
    try {
      return await work();
    } finally {
      const [next] = waiting;
      isTaken = next !== undefined && waiting.delete(next);
      next?.();
    }
  };
}

export function busy(cause: string): UserError {
  return new UserError({
    code: "server-busy",
    message: `the server is busy: ${cause}`,
    remedy: "ask again later",
  });
}
