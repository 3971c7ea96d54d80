#!/usr/bin/env node
import { CommanderError } from "commander";
import { systemCodeOf, UserError } from "../schema/diagnostic.ts";
import { EXIT, Interrupted } from "./exit.ts";
import { tell } from "./print/output.ts";
import { problemLines } from "./print/problem.ts";

// A reader like `head` may leave before the end.
process.stdout.on("error", (error) => {
  process.exit(systemCodeOf(error) === "EPIPE" ? undefined : report(error));
});

try {
  // `wrap` runs once for each compile of a build, so it loads no other command.
  const { createProgram } = await (process.argv[2] === "wrap"
    ? import("./wrap-program.ts")
    : import("./program.ts"));
  await createProgram().parseAsync();
} catch (error) {
  process.exitCode = report(error);
}

/** Tells the user, and returns the exit status. */
function report(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.couldNotRun;
  if (error instanceof Interrupted) return error.exitCode;
  if (error instanceof UserError) tell(...problemLines(error.problem, { candidates: error.candidates }));
  else console.error("includemap failed in a way that it should have explained:\n", error);
  return EXIT.couldNotRun;
}
