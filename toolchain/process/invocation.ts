import type { Problem } from "../../schema/diagnostic.ts";

export interface Invocation {
  /** The program first. */
  readonly arguments: readonly string[];
  readonly directory: string;
  /** As `NAME=value`, on top of our own. */
  readonly environment: readonly string[];
}

export interface RunOptions {
  /** A `performance.now()` at which the program is killed. */
  readonly deadline: number;
  /** If it throws, the program is killed. */
  readonly onOutput?: (chunk: Buffer) => void;
}

export type Outcome =
  | { readonly type: "exited"; readonly code: number; readonly stderr: Buffer }
  | { readonly type: "killed"; readonly signal: string }
  | { readonly type: "timed-out" }
  /** It was unsafe to run, or was killed at a limit. */
  | { readonly type: "refused"; readonly problem: Problem }
  | { readonly type: "not-started"; readonly error: unknown };

/**
 * Runs a compiler without a shell. Rejects only when the whole run must end, because it was aborted or the temporary
 * folder is unusable, and only after the program has ended.
 */
export type Runner = (invocation: Invocation, options: RunOptions) => Promise<Outcome>;
