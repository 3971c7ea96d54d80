import { existsSync, statSync } from "node:fs";
import { dirname, join, posix, win32 } from "node:path";
import { quote } from "shlex";
import { digestOf } from "../../base/host/digest.ts";
import { inFolder, isWindowsPath, realPathSoFar } from "../../base/host/paths.ts";
import { badEncoding, UNDECODABLE } from "../../base/host/text.ts";
import { localPath } from "../../base/host/windows-paths.ts";
import { FLAGS_NAME, STDIN } from "../../schema/defaults.ts";
import { type Place, type Problem, UserError } from "../../schema/diagnostic.ts";
import type { CompileCommand, RecordedCommand } from "../../toolchain/commands/command.ts";
import { hasSourceSuffix } from "../../toolchain/commands/suffixes.ts";
import { compilerFor } from "../../toolchain/dialects/dialects.ts";
import { discoverInputs } from "./discover.ts";
import { commonFlagsOf, flagEditor } from "./flag-rules.ts";
import { idleOptions } from "./idle-options.ts";
import { INPUT_LIMITS } from "./limits.ts";
import type { ReadOptions } from "./options.ts";
import { pathMatcher } from "./path-globs.ts";
import { pathMapper, proposeMapping } from "./path-map.ts";
import type { ReadContext } from "./reader.ts";
import { readInput } from "./readers.ts";
import { findRoot } from "./root.ts";
import { compileFinder, type Skip } from "./to-compiles.ts";

interface LoadedCommands {
  /** The files and folders that were read. */
  readonly inputs: readonly string[];
  /** In the order of the input, without exact repeats. */
  readonly commands: readonly CompileCommand[];
  /** A real path. */
  readonly root: string;
  readonly skipped: number;
  readonly problems: readonly Problem[];
}

/** Reads the user's inputs into compile commands. */
export async function loadCommands(given: readonly string[], options: ReadOptions): Promise<LoadedCommands> {
  const inputs = discoverInputs(given, process.cwd(), options.fromSources);
  const problems: Problem[] = [];
  const context = readContext(options, problems);
  let wasMapped = false;
  const findCompiles = compileFinder(options, () => (wasMapped = true));
  const found = new Map<string, CompileCommand>();
  const skips = new Map<string, Skip & { count: number }>();
  const countSkip = (skip: Skip): unknown =>
    skips.set(skip.reason, { ...skip, count: (skips.get(skip.reason)?.count ?? 0) + 1 });

  for (const input of inputs) {
    let wellEncoded = true;
    for await (const recorded of readInput(input, context)) {
      if (wellEncoded && isMisdecoded(recorded)) {
        wellEncoded = false;
        problems.push(badEncoding(recorded.origin));
      }
      const compiles = skipDamaged(findCompiles(recorded));
      if (Array.isArray(compiles)) for (const command of compiles) found.set(commandKey(command), command);
      else countSkip(compiles);
      explain(recorded.origin, compiles, options);
    }
  }

  const distinct = [...found.values()];
  const sources = distinct.map((command) => command.source);
  const root = findRoot(sources, options.root, inputs.flatMap(sourceFolderOf));
  const isExcluded = pathMatcher(options.exclude, root, options);
  const commands = distinct.filter(({ source }) => {
    const excluded = options.exclude?.length && isExcluded(realPathSoFar(source));
    if (excluded) countSkip({ reason: "excluded sources" });
    return !excluded;
  });
  const unreadable = problems.filter((problem) => problem.code === "bad-entry").length;
  return {
    inputs,
    commands: edited(commands, flagEditor(options, context.commonFlags, root)),
    root,
    skipped: [...skips.values()].reduce((sum, { count }) => sum + count, unreadable),
    problems: [
      ...problems,
      ...[...skips.values()].map(skipProblem),
      ...idleOptions(options, distinct, wasMapped),
    ],
  };
}

/** Equal only for identical commands. */
function commandKey({ directory, environment, arguments: words }: CompileCommand): string {
  return digestOf(`${directory}\0${environment.length}\0${[...environment, ...words].join("\0")}`);
}

function readContext(options: ReadOptions, problems: Problem[]): ReadContext {
  const mapPath = pathMapper(options.mapPaths ?? []);
  return {
    options,
    report: (problem) => problems.push(problem),
    commonFlags: commonFlagsOf(options),
    exists: (folder, path) =>
      existsSync(
        (isWindowsPath(folder) ? localPath : inFolder)("/", inFolder(mapPath(folder), mapPath(path))),
      ),
    isCompiler: (program) => compilerFor(program, options) !== undefined,
    isSource: (path) => hasSourceSuffix(path, options),
  };
}

/** No system could have run a command with an overlong path or a NUL in an argument. */
function skipDamaged(compiles: CompileCommand[] | Skip): CompileCommand[] | Skip {
  const isImpossible = ({
    directory,
    source,
    object,
    arguments: words,
    environment,
  }: CompileCommand): boolean =>
    [directory, source, object ?? ""].some(
      (path) => path.length > INPUT_LIMITS.path || path.includes("\0"),
    ) || [words, environment].some((list) => list.join("").includes("\0"));
  if (!Array.isArray(compiles) || !compiles.some(isImpossible)) return compiles;
  return {
    reason: `commands with a NUL character, or a path of more than ${INPUT_LIMITS.path} characters`,
    remedy: "the input is damaged: regenerate it; --explain shows the lines",
  };
}

function isMisdecoded({ directory, arguments: words }: RecordedCommand): boolean {
  return directory.includes(UNDECODABLE) || words.join("").includes(UNDECODABLE);
}

function explain(place: Place, compiles: CompileCommand[] | Skip, { onExplain }: ReadOptions): void {
  if (onExplain === undefined) return;
  if (!Array.isArray(compiles))
    onExplain({ place, verdict: "passed over", text: `one of the ${compiles.reason}` });
  for (const { source, directory } of Array.isArray(compiles) ? compiles : []) {
    onExplain({
      place,
      verdict: existsSync(source) ? "compile" : "not found",
      text: `${source} in ${directory}`,
    });
  }
}

/** The source folder of an input that is a folder or a compile_flags.txt. */
function sourceFolderOf(input: string): string[] {
  if (input === join(dirname(input), FLAGS_NAME)) return [dirname(input)];
  return input !== STDIN && statSync(input).isDirectory() ? [input] : [];
}

/** Applies the flag rules. Removing a flag can make two commands identical. */
function edited(
  commands: CompileCommand[],
  edit: (command: CompileCommand) => CompileCommand,
): CompileCommand[] {
  const results = commands.map(edit);
  if (results.every((result, index) => result === commands[index])) return commands;
  return [...new Map(results.map((command) => [commandKey(command), command])).values()];
}

function skipProblem({ reason, remedy, count }: Skip & { count: number }): Problem {
  const severity = remedy === undefined ? "note" : "warning";
  return { code: "skipped", severity, message: `${reason}: ${count}`, ...(remedy && { remedy }) };
}

/** Fails with a single error if no command's paths exist on this machine. */
export function requireLocalPaths({ commands, inputs }: LoadedCommands): void {
  const first = commands[0];
  // A preprocessed file can be read without its sources.
  if (first === undefined || first.dialect === "preprocessed") return;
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
    notes: [
      "the build was probably configured on another machine, in a container or in another folder",
      "for a log that does not say in which folder the build started, give --started-in",
    ],
    remedy:
      mapping === undefined
        ? "say where its folders are here with --map-path OLD=NEW, or configure the build again"
        : `add --map-path ${quote(`${mapping.from}=${mapping.to}`)}`,
  });
}
