import type { Problem } from "../../schema/diagnostic.ts";
import type { FileIndex } from "../source/file-index.ts";
import { SEE_COMMAND } from "./failures.ts";
import type { CompilerError } from "./gnu/messages.ts";
import { asLine } from "./trace.ts";

const MAX_ERRORS_KEPT = 5;

export function errorProblems(
  errors: readonly CompilerError[],
  directory: string,
  files: FileIndex,
): Problem[] {
  return errors.slice(0, MAX_ERRORS_KEPT).map(({ file, line = 0, fatal, text }) => {
    const path = file === undefined ? undefined : files.find(directory, file)?.path;
    return {
      code: fatal ? "stopped-early" : "preprocessor-error",
      severity: "warning",
      message: fatal ? `the rest of the unit was not read: ${text}` : text,
      ...(path !== undefined && { place: { path, line: asLine(line) } }),
      remedy: "check that the unit builds with these flags; a missing header can be the cause",
    };
  });
}

export function compilerFailed(program: string, cause: string): Problem {
  return {
    code: "compiler-failed",
    severity: "warning",
    message: `${program} failed: ${cause}`,
    remedy: SEE_COMMAND,
  };
}

/** Failures of a pass for which the compiler printed no error. */
export function silentProblems(
  program: string,
  pass: { readonly exitCode: number; readonly errors: readonly CompilerError[]; readonly lastLine: string },
  unexplained: readonly string[],
): Problem[] {
  const problems: Problem[] = [];
  if (pass.exitCode !== 0 && pass.errors.length === 0) {
    problems.push(compilerFailed(program, `it exited with status ${pass.exitCode}: ${pass.lastLine}`));
  }
  if (unexplained.length > 0) {
    const message = `${program} opened ${unexplained[0]}, but its output does not show from where`;
    problems.push({ code: "trace-mismatch", severity: "warning", message, remedy: SEE_COMMAND });
  }
  return problems;
}
