import { devNull } from "node:os";
import { getOrCreate } from "../../../base/collections.ts";
import { inFolder } from "../../../base/host/paths.ts";
import type { Problem } from "../../../schema/diagnostic.ts";
import type { CompileCommand } from "../../commands/command.ts";
import { variableOf } from "../../commands/variables.ts";
import type { Runner } from "../../process/invocation.ts";
import { failureOf } from "../failures.ts";

/** The detected compiler. The driver's name is not enough: `cc` can be either, and on macOS `gcc` is clang. */
export interface Compiler {
  readonly family: "gcc" | "clang";
  /** 0 if unknown. */
  readonly major: number;
}

export type Prober = (command: CompileCommand, deadline: number) => Promise<Compiler | Problem>;

/** Asks each compiler once. */
export function compilerProber(run: Runner): Prober {
  const probes = new Map<string, Promise<Compiler | Problem>>();
  return ({ arguments: [program = ""], directory, environment }, deadline) => {
    const path = variableOf({ environment }, "PATH");
    const key = program.includes("/") ? inFolder(directory, program) : `${program}\0${path}`;
    return getOrCreate(probes, key, async (): Promise<Compiler | Problem> => {
      let macros = "";
      const outcome = await run(
        { arguments: [program, "-E", "-dM", "-x", "c", devNull], directory, environment },
        { deadline, onOutput: (chunk) => (macros += chunk.toString()) },
      );
      if (outcome.type !== "exited") return failureOf(outcome, program);
      const clang = /^#define __clang_major__ (\d+)/m.exec(macros);
      const gcc = /^#define __GNUC__ (\d+)/m.exec(macros);
      // Some builds of clang refuse to run without a target.
      const isClang = clang !== null || (gcc === null && /clang/.test(program));
      return { family: isClang ? "clang" : "gcc", major: Number((clang ?? gcc)?.[1] ?? 0) };
    });
  };
}
