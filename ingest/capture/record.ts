// This runs once for each compile of a build, so it loads as little as it can.

import { appendFileSync } from "node:fs";
import { findProgram } from "../../base/host/find-program.ts";
import { OWN_RUN_VARIABLE } from "../../schema/defaults.ts";
import type { Problem } from "../../schema/diagnostic.ts";
import { isNamedLikeCl } from "../../toolchain/commands/driver.ts";
import { unwrapLaunchers } from "../../toolchain/commands/launchers.ts";
import { splitResponseFile, splitWindows } from "../../toolchain/commands/split.ts";
import { includeVariables, withVariables } from "../../toolchain/commands/variables.ts";
import { expandResponseFiles } from "../inputs/response-files.ts";

/** A compiler as it was started. */
export interface Call {
  readonly directory: string;
  readonly arguments: readonly string[];
  readonly variables: NodeJS.ProcessEnv;
}

/**
 * Appends a call as one line of JSON, with response files expanded since the build may delete them. A single append is
 * atomic, so parallel compiles do not interleave.
 */
export function recordCall(path: string, { directory, arguments: words, variables }: Call): void {
  if (variables[OWN_RUN_VARIABLE]) return;
  const launch = unwrapLaunchers(words);
  const [program = "", ...given] = launch.arguments;
  const split = isNamedLikeCl(program) ? splitWindows : splitResponseFile;
  const flags = given.flatMap((word) => {
    const problems: Problem[] = [];
    const expanded = word.startsWith("@")
      ? expandResponseFiles([word], { directory, split, problems })
      : word;
    // Keep `@file`: it is retried, and reported, when the record is read.
    return problems.length > 0 ? word : expanded;
  });
  const environment = [...includeVariables(variables), ...launch.environment];
  const compiler = findProgram(program, variables.PATH, directory) ?? program;
  const entry = { directory, arguments: withVariables(environment, [compiler, ...flags]) };
  appendFileSync(path, `${JSON.stringify(entry)}\n`);
}
