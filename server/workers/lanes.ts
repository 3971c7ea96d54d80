// Questions are plain computation, and one in the server's own process would hold up all others. So the fields of a
// query decide where it runs. Only a look-up that turns out too large starts again, in the slow lane.
//
//   lookUp    the server's own process, all at once: files, their includes and their units
//   analysis  a worker process, which keeps the graph's costs and cycles: most of the page's queries
//   slow      a worker process that is ended when its client leaves: slow questions, exports and large requests

import type { Credentials } from "../../store/neo4j/address.ts";
import type { Store } from "../../store/store.ts";
import { type Caps, type Lane, LIMITS } from "../limits.ts";
import type { Log } from "../log.ts";
import { answerer } from "./answer.ts";
import type { GraphRequest, Reply, Setup } from "./messages.ts";
import { createQueue } from "./queue.ts";
import { WorkerProcess } from "./worker-process.ts";

/** A body is parsed before its fields are known, so its size picks the first lane. */
const LOOK_UP_BODY_BYTES = 16 << 10;
const IDLE_MILLISECONDS = 60_000;

/** Takes a reply, and settles when it has read its stream. */
type Deliver = (reply: Reply) => Promise<void> | void;

export interface Lanes {
  /** `signal` aborts when the client leaves. */
  answer(request: GraphRequest, signal: AbortSignal, deliver: Deliver): Promise<void>;

  close(): void;
}

export interface LaneOptions extends Caps {
  /** The workers open the store with these. */
  readonly credentials?: Credentials;
  readonly log: Log;
}

export function createLanes(store: Store, { credentials, log, ...caps }: LaneOptions): Lanes {
  const reopened = { ...credentials, store: store.location };
  const lookUp = answerer(store, "lookUp", log);
  const analysis = workerLane({ store: reopened, lane: "analysis" }, caps);
  const slow = workerLane({ store: reopened, lane: "slow" }, caps);
  return {
    async answer(request, signal, deliver) {
      const size = request.route === "/export" ? Infinity : request.body.length;
      let needs: Lane | undefined = size > LIMITS.largeBodyBytes ? "slow" : "analysis";
      if (size <= LOOK_UP_BODY_BYTES) {
        const { stream, ...reply } = await lookUp(request);
        needs = reply.needs;
        if (needs === undefined) return deliver(reply);
      }
      if (needs === "analysis") {
        const reply = await analysis.use(signal, (worker) => worker.answer(request));
        if (reply.needs === undefined) return deliver(reply);
      }
      return slow.use(signal, async (worker) => deliver(await worker.answer(request)));
    },

    close() {
      analysis.close();
      slow.close();
    },
  };
}

interface WorkerLane {
  use<Result>(signal: AbortSignal, work: (worker: WorkerProcess) => Promise<Result>): Promise<Result>;
  close(): void;
}

/** The worker starts when it is first needed. The slow one ends when its client leaves, or when idle. */
function workerLane(setup: Setup, caps: Caps): WorkerLane {
  const queue = createQueue(LIMITS.waiting);
  const closing = new AbortController();
  let worker: WorkerProcess | undefined;
  let idle: NodeJS.Timeout | undefined;
  const stop = (): void => worker?.stop(new Error("the worker was no longer needed"));
  return {
    use: (signal, work) =>
      queue(signal, async () => {
        closing.signal.throwIfAborted();
        if (worker === undefined || worker.hasEnded) worker = new WorkerProcess(setup, caps);
        if (setup.lane !== "slow") return work(worker);
        clearTimeout(idle);
        signal.addEventListener("abort", stop);
        try {
          return await work(worker);
        } finally {
          signal.removeEventListener("abort", stop);
          idle = setTimeout(stop, IDLE_MILLISECONDS).unref();
        }
      }),
    close() {
      closing.abort();
      stop();
    },
  };
}
