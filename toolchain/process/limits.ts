// Resource limits for one translation unit, in either engine. docs/engines.md lists them.
import { formatBytes } from "../../schema/bytes.ts";
import type { Problem } from "../../schema/diagnostic.ts";

/** Executed `#include` directives. A unit of the Linux kernel has a few thousand. */
export const MAX_INCLUDES = 250_000;
/** Compilers reject an include 200 deep but continue with the next, so the number of includes this deep is limited. */
export const DEEPEST_INCLUDE = 190;
export const MAX_DEEP_INCLUDES = 1000;
/** Bytes of a compiler's output, of one line of it, and of its messages. */
export const MAX_OUTPUT = 1e9;
export const LONGEST_LINE = 32e6;
export const MAX_MESSAGES = 64e6;
/** Resident bytes of a compiler with its children. Compiling takes far more than preprocessing. */
export const MAX_MEMORY = { preprocessing: 2e9, compiling: 8e9 };
export const LONGEST_WAIT_FOR_PIPE_SECONDS = 5;

/** CPU time that a preprocessor may use without output, the only symptom of a runaway macro expansion in an `#if`. */
export function maxSilentSeconds(timeoutSeconds: number): number {
  return Math.max(10, Math.round(timeoutSeconds / 12));
}

/** The total of arguments over all units of one command, since each has its own copy of the flags. */
export const MAX_WORDS = 5_000_000;
export const TOO_MANY_WORDS = {
  reason: "commands whose units would have over five million arguments in all",
};

/** Its message completes "the unit was given up because …". */
export class LimitExceeded extends Error {
  override readonly name = "LimitExceeded";
}

export const TOO_MANY_INCLUDES = "it executes more than 250,000 includes";
export const TOO_MANY_MESSAGES = `the compiler's messages and its list of headers passed ${formatBytes(MAX_MESSAGES)}`;

export function limitProblem(cause: string): Problem {
  return {
    code: "limit-exceeded",
    severity: "error",
    message: `the unit was given up because ${cause}`,
    remedy:
      "look for a macro or an include that repeats without end, or a header that is not a regular file; --exclude leaves the source out",
  };
}
