import { existsSync } from "node:fs";
import { realPathSoFar } from "../base/host/paths.ts";
import { messageOf, UserError } from "../schema/diagnostic.ts";
import type { CompileCommand } from "../toolchain/commands/command.ts";
import type { TraceContext } from "../toolchain/dialects/dialect.ts";
import { DIALECTS } from "../toolchain/dialects/dialects.ts";
import { SEE_COMMAND } from "../toolchain/dialects/failures.ts";
import { failedTrace, type Trace } from "../toolchain/dialects/trace.ts";
import { LimitExceeded, limitProblem } from "../toolchain/process/limits.ts";

/** Traces a translation unit. The unit's errors are returned in the trace, not thrown. */
export type Engine = (command: CompileCommand, maxSeconds?: number) => Promise<Trace>;

interface EngineOptions {
  readonly timeoutSeconds: number;
  readonly signal?: AbortSignal;
}

/** Traces each unit by running its own compiler. */
export function compilerEngine(context: TraceContext, { timeoutSeconds, signal }: EngineOptions): Engine {
  const tracers = new Map(DIALECTS.map((dialect) => [dialect.name, dialect.tracer(context)]));
  return async (command, maxSeconds = timeoutSeconds) => {
    // A preprocessed file can be read without its sources.
    const needsSources = command.dialect !== "preprocessed";
    if (needsSources && !existsSync(command.directory)) {
      return failedTrace({
        code: "directory-not-found",
        message: `the working folder ${command.directory} does not exist`,
        remedy: "configure the build again, or say where the folder is with --map-path OLD=NEW",
      });
    }
    if (needsSources && context.files.find("/", command.source) === null) {
      return failedTrace({
        code: "source-not-found",
        message: "the source does not exist",
        place: { path: realPathSoFar(command.source), line: null },
        remedy: "if the build generates it, run the build that far; else configure the build again",
      });
    }
    try {
      const trace = tracers.get(command.dialect);
      if (trace === undefined) throw new Error(`there is no dialect named ${command.dialect}`);
      return await trace(command, performance.now() + maxSeconds * 1000);
    } catch (error) {
      signal?.throwIfAborted();
      if (error instanceof UserError) throw error;
      if (error instanceof LimitExceeded) return failedTrace(limitProblem(error.message));
      const message = `cannot run ${command.arguments[0]}: ${messageOf(error)}`;
      return failedTrace({ code: "compiler-failed", message, remedy: SEE_COMMAND });
    }
  };
}
