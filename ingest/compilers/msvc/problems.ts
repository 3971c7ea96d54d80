import type { Problem } from "../../../schema/diagnostic.ts";
import type { FileIndex } from "../../sources/file-index.ts";
import { SEE_COMMAND } from "../failures.ts";
import type { CompilerError } from "../gnu/messages.ts";

const MOST_ERRORS_KEPT = 5;

export function errorProblems(
  errors: readonly CompilerError[],
  directory: string,
  files: FileIndex,
): Problem[] {
  return errors.slice(0, MOST_ERRORS_KEPT).map(({ file, line = null, fatal, text }) => {
    const path = files.find(directory, file ?? ".")?.path;
    const remedy = "check that the unit builds with these flags";
    const place = path === undefined ? undefined : { path, line };
    return fatal
      ? {
          code: "stopped-early",
          severity: "warning",
          message: `the rest of the unit was not read: ${text}`,
          place,
          remedy,
        }
      : { code: "preprocessor-error", severity: "warning", message: text, place, remedy };
  });
}

export function compilerFailed(program: string | undefined, cause: string): Problem {
  return {
    code: "compiler-failed",
    severity: "warning",
    message: `${program} failed: ${cause}`,
    remedy: SEE_COMMAND,
  };
}
