import { quote } from "shlex";
import { messageOf, type Problem, systemCodeOf } from "../../schema/diagnostic.ts";
import { programName } from "../commands/driver.ts";
import type { Outcome } from "../process/invocation.ts";

export const SEE_COMMAND = "run with --verbose to see the command, and try it by hand";

/** The error for a compiler that did not exit normally. */
export function failureOf(outcome: Exclude<Outcome, { type: "exited" }>, compiler: string): Problem {
  if (outcome.type === "refused") return outcome.problem;
  const severity = "error";
  if (outcome.type === "timed-out") {
    const remedy = "allow more seconds with --timeout";
    return { code: "timeout", severity, message: `${compiler} did not finish in time`, remedy };
  }
  if (outcome.type === "killed") {
    const message = `${compiler} was ended by ${outcome.signal}`;
    return { code: "compiler-failed", severity, message, remedy: SEE_COMMAND };
  }
  const cause = systemCodeOf(outcome.error);
  const message =
    cause === "ENOENT"
      ? `the compiler ${compiler} is not installed`
      : `cannot start ${compiler}: ${messageOf(outcome.error)}`;
  if (cause !== "ENOENT" && cause !== "EACCES")
    return { code: "compiler-failed", severity, message, remedy: SEE_COMMAND };
  const remedy = `install it, or name another with --compiler ${quote(programName(compiler))}=NEW; if a --compiler named this one, change that`;
  return { code: "compiler-not-found", severity, message, remedy };
}
