import { type ChildProcess, fork } from "node:child_process";
import { UserError } from "../../schema/diagnostic.ts";
import { builtPath } from "../built.ts";
import type { Caps } from "../limits.ts";
import { type GraphRequest, NEXT_BLOCK, type Reply, type ReplyMessage, type Setup } from "./messages.ts";

/**
 * A process that runs worker.ts, and is asked one thing at a time. A thread would not do: it cannot be stopped inside
 * `JSON.parse`, and when it runs out of memory there, it takes the whole server with it.
 */
export class WorkerProcess {
  readonly #child: ChildProcess;
  readonly #caps: Caps;
  #pending: { resolve(message: unknown): void; reject(error: unknown): void } | undefined;
  #end: Error | undefined;

  constructor(setup: Setup, caps: Caps) {
    this.#caps = caps;
    this.#child = fork(builtPath("server/workers/worker.js"), {
      execArgv: [`--max-old-space-size=${caps.memoryLimit}`],
      serialization: "advanced",
      stdio: ["ignore", 2, "pipe", "ipc"],
    });
    let stderr = "";
    this.#child.stderr?.setEncoding("utf8").on("data", (text: string) => {
      stderr = (stderr + text).slice(-10_000);
    });
    this.#child
      .on("message", (message) => this.#pending?.resolve(message))
      .on("error", (error) => this.stop(error))
      .on("close", (status, signal) => {
        // A kill that was not ours is the system's, for lack of memory.
        const isOutOfMemory = signal === "SIGKILL" || /out of memory|invalid size/i.test(stderr);
        this.stop(
          isOutOfMemory ? outOfMemory(caps) : new Error(`a worker ended with ${signal ?? status}\n${stderr}`),
        );
      });
    this.#send(setup);
  }

  get hasEnded(): boolean {
    return this.#end !== undefined;
  }

  /** The reply's stream can be read until the next request. */
  async answer(request: GraphRequest): Promise<Reply> {
    const { isStreamed, ...reply } = await this.#ask<ReplyMessage>(request);
    return isStreamed ? { ...reply, stream: this.#blocks() } : reply;
  }

  /** A pending request fails with the reason. */
  stop(reason: Error): void {
    this.#end ??= reason;
    this.#child.kill("SIGKILL");
    this.#pending?.reject(this.#end);
  }

  async *#blocks(): AsyncGenerator<string> {
    for (;;) {
      const block = await this.#ask<string>(NEXT_BLOCK);
      if (block === "") return;
      yield block;
    }
  }

  async #ask<Answer>(message: GraphRequest | typeof NEXT_BLOCK): Promise<Answer> {
    if (this.#end !== undefined) throw this.#end;
    const timer = setTimeout(() => this.stop(outOfTime(this.#caps)), this.#caps.timeLimit * 1000);
    try {
      return await new Promise<Answer>((resolve, reject) => {
        this.#pending = { resolve, reject };
        this.#send(message);
      });
    } finally {
      clearTimeout(timer);
      this.#pending = undefined;
    }
  }

  /** Sending fails only if the process has ended, and `close` then tells why. */
  #send(message: Setup | GraphRequest | typeof NEXT_BLOCK): void {
    this.#child.send(message, () => undefined);
  }
}

function outOfTime({ timeLimit }: Caps): UserError {
  return new UserError({
    code: "out-of-time",
    message: `the request was stopped after ${timeLimit} s`,
    remedy: "ask for less at once, use the command line, or start the server with a higher --time-limit",
  });
}

function outOfMemory({ memoryLimit }: Caps): UserError {
  return new UserError({
    code: "out-of-memory",
    message: `the request ran out of memory, of which it may have ${memoryLimit} MB`,
    remedy: "ask for less at once, use the command line, or start the server with a higher --memory-limit",
  });
}
