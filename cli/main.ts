#!/usr/bin/env node
import { inspect } from "node:util";
import { type Command, CommanderError } from "commander";
import { systemCodeOf, UserError } from "../schema/diagnostic.ts";
import { printableLines } from "../schema/printable.ts";
import { bareProgram } from "./bare-program.ts";
import { EXIT, Interrupted } from "./exit.ts";
import { tell } from "./print/output.ts";
import { problemLines } from "./print/problem.ts";

// A reader like `head` may leave before the end.
process.stdout.on("error", (error) => {
  process.exit(systemCodeOf(error) === "EPIPE" ? undefined : report(error));
});

try {
  await (await loadProgram()).parseAsync();
} catch (error) {
  process.exitCode = report(error);
}

/** `wrap` runs once for each compile of a build, so it loads no other command. */
async function loadProgram(): Promise<Command> {
  if (process.argv[2] !== "wrap") return (await import("./program.ts")).createProgram();
  const program = bareProgram();
  (await import("./commands/wrap.ts")).wrapCommand(program);
  return program;
}

/** Tells the user, and returns the exit status. */
function report(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.couldNotRun;
  if (error instanceof Interrupted) return error.exitCode;
  if (error instanceof UserError) tell(...problemLines(error.problem, { candidates: error.candidates }));
  else tell("internal error in includemap:", printableLines(inspect(error)));
  return EXIT.couldNotRun;
}
