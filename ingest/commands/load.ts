import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { dirname, posix, win32 } from "node:path";
import { quote } from "shlex";
import { messageOf, type Problem, systemCodeOf, UserError } from "../../schema/diagnostic.ts";
import type { CompileCommand, RecordedCommand, Report } from "./command.ts";
import { readDatabase } from "./database.ts";
import { discoverInputs } from "./discover.ts";
import { proposeMapping } from "./path-map.ts";
import { isWindowsPath } from "./split.ts";
import { compileFinder, type Mappings, type Skip } from "./to-compiles.ts";

export interface LoadedCommands {
  /** The files that were read. */
  readonly inputs: readonly string[];
  /** In the order of the input, without exact repeats. */
  readonly commands: readonly CompileCommand[];
  readonly skipped: number;
  readonly problems: readonly Problem[];
}

/** Reads the user's inputs into compile commands. */
export async function loadCommands(given: readonly string[], mappings: Mappings): Promise<LoadedCommands> {
  const inputs = discoverInputs(given, process.cwd());
  const findCompiles = compileFinder(mappings);
  const commands = new Map<string, CompileCommand>();
  const skips = new Map<string, Skip & { count: number }>();
  const problems: Problem[] = [];
  let unreadable = 0;
  const report: Report = (problem) => {
    problems.push(problem);
    if (problem.code === "bad-entry") unreadable++;
  };
  for (const input of inputs) {
    for await (const recorded of readInput(input, report)) {
      const found = findCompiles(recorded);
      if (Array.isArray(found)) for (const command of found) commands.set(commandKey(command), command);
      else skips.set(found.reason, { ...found, count: (skips.get(found.reason)?.count ?? 0) + 1 });
    }
  }
  return {
    inputs,
    commands: [...commands.values()],
    skipped: [...skips.values()].reduce((sum, { count }) => sum + count, unreadable),
    problems: [...problems, ...[...skips.values()].map(skipProblem)],
  };
}

/** Equal for exact repeats of a command, and for nothing else. */
export function commandKey({ directory, environment, arguments: words }: CompileCommand): string {
  return createHash("sha256")
    .update(JSON.stringify([directory, environment, words]))
    .digest("base64url");
}

async function* readInput(path: string, report: Report): AsyncGenerator<RecordedCommand> {
  try {
    yield* readDatabase(path, report);
  } catch (error) {
    if (systemCodeOf(error) === undefined) throw error;
    throw new UserError({
      code: "input-not-read",
      message: `cannot read ${path}: ${messageOf(error)}`,
      remedy: "check that it is a file and that you may read it",
    });
  }
}

function skipProblem({ reason, remedy, count }: Skip & { count: number }): Problem {
  const severity = remedy === undefined ? "note" : "warning";
  return { code: "skipped", severity, message: `${reason}: ${count}`, ...(remedy && { remedy }) };
}

/** Refuses, in one message, commands that were all recorded somewhere else. */
export function requireLocalPaths({ commands, inputs }: LoadedCommands): void {
  const first = commands[0];
  if (first === undefined) return;
  if (commands.some((command) => existsSync(command.directory) && existsSync(command.source))) return;
  const gone = commands.map((command) => command.source).filter((source) => !existsSync(source));
  const mapping = proposeMapping(
    gone.map((source) => (isWindowsPath(source) ? win32 : posix).normalize(source)),
    [...inputs.map((input) => dirname(input)), process.cwd()],
  );
  const example = existsSync(first.source) ? first.directory : first.source;
  throw new UserError({
    code: "foreign-paths",
    message: `no command can run here: ${example} does not exist`,
    notes: ["the build was probably configured on another machine, in a container or in another folder"],
    remedy:
      mapping === undefined
        ? "say where its folders are here with --map-path OLD=NEW, or configure the build again"
        : `add --map-path ${quote(`${mapping.from}=${mapping.to}`)}`,
  });
}
