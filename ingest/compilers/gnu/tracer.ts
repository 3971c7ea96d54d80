import { isAbsolute } from "node:path";
import type { Problem } from "../../../schema/diagnostic.ts";
import type { CompileCommand } from "../../commands/command.ts";
import type { FileIndex } from "../../sources/file-index.ts";
import { namesTested } from "../../sources/header-tests.ts";
import { inFolder, isInside } from "../../sources/paths.ts";
import { completedTrace, failedTrace, type Trace } from "../../trace.ts";
import type { TraceContext } from "../dialect.ts";
import { SEE_COMMAND } from "../failures.ts";
import { cleanFlags } from "./clean-flags.ts";
import { type CompilerError, missingNameIn } from "./messages.ts";
import { listDependencies, type Pass, type PassSetting, runPass } from "./pass.ts";
import { precompiledReplacer } from "./precompiled.ts";
import { compilerProber } from "./probe.ts";
import { replay } from "./replay.ts";
import { ownFolders, SearchPath } from "./search-path.ts";
import { StandIns } from "./stand-ins.ts";

const MOST_ERRORS_KEPT = 5;

export function tracer(context: TraceContext): (command: CompileCommand, deadline: number) => Promise<Trace> {
  const { files, run } = context;
  const probe = compilerProber(run);
  const replacePrecompiled = precompiledReplacer(context.commands);

  return async (command, deadline) => {
    const { directory, source } = command;
    const compiler = await probe(command, deadline);
    if ("code" in compiler) return failedTrace(compiler);
    const isSource = (path: string): boolean => inFolder(directory, path) === source;
    const clean = replacePrecompiled(cleanFlags(command.arguments.slice(1), isSource), directory);
    // No stand-in can take the place of an absolute path.
    const runnable = clean.forced.filter(({ name }) => !isAbsolute(name) || files.find("/", name) !== null);
    const setting = { command, compiler, clean: { ...clean, forced: runnable }, run, deadline };
    const forced = clean.forced.map(({ name }) => name);

    const pass = await runPass(setting);
    if (compiler.family === "clang" || missingHeaderIn(pass) === undefined) {
      return toTrace(pass, setting, { files, forced });
    }
    const standIns = new StandIns();
    try {
      const last = await readOn(pass, setting, standIns, files);
      return toTrace(last, setting, { files, forced, standIns: standIns.root });
    } finally {
      standIns.remove();
    }
  };
}

function missingHeaderIn(pass: Pass | Problem): string | undefined {
  return "code" in pass ? undefined : pass.errors.map(missingNameIn).find((name) => name !== undefined);
}

/**
 * gcc stops at the first missing header. `-M -MG` names them all, but among the files that it did find, so one
 * whose name also exists in the working folder shows only when a pass stops at it.
 */
async function readOn(
  stopped: Pass | Problem,
  setting: PassSetting,
  standIns: StandIns,
  files: FileIndex,
): Promise<Pass | Problem> {
  let pass = stopped;
  for (
    let name = missingHeaderIn(pass);
    name !== undefined && standIns.add(name);
    name = missingHeaderIn(pass)
  ) {
    const others = pass === stopped ? await listDependencies(setting) : [];
    for (const other of others) {
      if (files.find(setting.command.directory, other) === null) standIns.add(other);
    }
    pass = await runPass(setting, ["-idirafter", standIns.folder]);
  }
  return pass;
}

function toTrace(
  pass: Pass | Problem,
  { command, compiler, clean }: PassSetting,
  { files, forced, standIns }: { files: FileIndex; forced: readonly string[]; standIns?: string },
): Trace {
  if ("code" in pass) return failedTrace(pass);
  const { directory, source } = command;
  const program = command.arguments[0];
  if (!pass.started) {
    const cause =
      pass.errors[0]?.text ?? (pass.exitCode === 0 ? "it printed no preprocessed text" : pass.lastLine);
    return failedTrace({
      code: "compiler-failed",
      message: `${program} failed: ${cause}`,
      remedy: SEE_COMMAND,
    });
  }
  const { family } = compiler;
  const search = new SearchPath(pass, {
    files,
    directory,
    family,
    searchesOwnFolder: !clean.flags.includes("-I-"),
  });
  const { includes, entered, unexplained } = replay(pass.events, {
    ...pass,
    files,
    search,
    directory,
    source,
    forced,
    standIns,
  });

  // A missing header is reported from its edge, unless it stopped gcc.
  const errors = pass.errors.filter(
    (error) => missingNameIn(error) === undefined || (family === "gcc" && error.fatal),
  );
  const problems = errors.slice(0, MOST_ERRORS_KEPT).map((error) => errorProblem(error, command, files));
  if (pass.exitCode !== 0 && pass.errors.length === 0) {
    const message = `${program} exited with status ${pass.exitCode}: ${pass.lastLine}`;
    problems.push({ code: "compiler-failed", severity: "warning", message, remedy: SEE_COMMAND });
  }
  if (unexplained.length > 0) {
    const message = `${program} opened ${unexplained[0]}, but its output does not show from where`;
    problems.push({ code: "trace-mismatch", severity: "warning", message, remedy: SEE_COMMAND });
  }
  const trace = completedTrace(includes, [...command.problems, ...clean.problems, ...problems]);
  if (pass.searchList.some(({ kind }) => kind === "headermap")) return trace;
  const folders = [...pass.searchList.map(({ path }) => path), ...pass.absentFolders]
    .map((path) => inFolder(directory, path))
    .filter((path) => standIns === undefined || !isInside(standIns, path));
  return {
    ...trace,
    search: {
      folders: [...folders, ...ownFolders(command, forced, files)],
      tested: namesTested(entered, clean.flags),
    },
  };
}

function errorProblem(
  { file, line, fatal, text }: CompilerError,
  command: CompileCommand,
  files: FileIndex,
): Problem {
  const path = file === undefined ? undefined : files.find(command.directory, file)?.path;
  return {
    code: fatal ? "stopped-early" : "preprocessor-error",
    severity: "warning",
    message: fatal ? `the rest of the unit was not read: ${text}` : text,
    ...(path !== undefined && { place: { path, line: line ?? null } }),
    remedy: "check that the unit builds with these flags; a missing header can be the cause",
  };
}
