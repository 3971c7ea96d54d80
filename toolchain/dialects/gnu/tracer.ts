import { isAbsolute } from "node:path";
import { inFolder, isInside } from "../../../base/host/paths.ts";
import type { Problem } from "../../../schema/diagnostic.ts";
import type { CompileCommand } from "../../commands/command.ts";
import type { FileIndex } from "../../source/file-index.ts";
import { namesTested } from "../../source/header-tests.ts";
import type { TraceContext } from "../dialect.ts";
import { compilerFailed, errorProblems, silentProblems } from "../problems.ts";
import { completedTrace, failedTrace, type Trace } from "../trace.ts";
import { cleanFlags } from "./clean-flags.ts";
import { missingNameIn } from "./messages.ts";
import { listDependencies, type Pass, type PassSetting, runPass } from "./pass.ts";
import { precompiledReplacer } from "./precompiled.ts";
import { compilerProber } from "./probe.ts";
import { replay } from "./replay.ts";
import { extraFolders, hasBarrier, SearchPath } from "./search-path.ts";
import { StubHeaders } from "./stub-headers.ts";

export function tracer(context: TraceContext): (command: CompileCommand, deadline: number) => Promise<Trace> {
  const { files, run } = context;
  const probe = compilerProber(run);
  const replacePrecompiled = precompiledReplacer(context.commands);

  return async (command, deadline) => {
    const { directory, source } = command;
    const compiler = await probe(command, deadline);
    if ("code" in compiler) return failedTrace(compiler);
    const isSource = (path: string): boolean => inFolder(directory, path) === source;
    const clean = replacePrecompiled(cleanFlags(command.arguments.slice(1), isSource), command);
    // A stub cannot replace an absolute path.
    const runnable = clean.forced.filter(({ name }) => !isAbsolute(name) || files.find("/", name) !== null);
    const setting = { command, compiler, clean: { ...clean, forced: runnable }, run, deadline };
    const forced = clean.forced.map(({ name }) => name);

    const pass = await runPass(setting);
    if (compiler.family === "clang" || missingHeaderIn(pass) === undefined) {
      return toTrace(pass, setting, { files, forced });
    }
    const stubs = new StubHeaders();
    try {
      const last = await continuePastMissing(pass, setting, stubs, files);
      return toTrace(last, setting, { files, forced, stubs: stubs.root });
    } finally {
      stubs.remove();
    }
  };
}

function missingHeaderIn(pass: Pass | Problem): string | undefined {
  return "code" in pass ? undefined : pass.errors.map(missingNameIn).find((name) => name !== undefined);
}

/**
 * gcc stops at the first missing header. `-M -MG` lists them all, but mixed with the files that it found, so a missing
 * header whose name also exists in the working folder is only detected when a pass stops at it.
 */
async function continuePastMissing(
  stopped: Pass | Problem,
  setting: PassSetting,
  stubs: StubHeaders,
  files: FileIndex,
): Promise<Pass | Problem> {
  let pass = stopped;
  for (
    let name = missingHeaderIn(pass);
    name !== undefined && stubs.add(name);
    name = missingHeaderIn(pass)
  ) {
    const others = pass === stopped ? await listDependencies(setting) : [];
    for (const other of others) {
      if (files.find(setting.command.directory, other) === null) stubs.add(other);
    }
    pass = await runPass(setting, ["-idirafter", stubs.folder]);
  }
  return pass;
}

function toTrace(
  pass: Pass | Problem,
  { command, compiler, clean }: PassSetting,
  { files, forced, stubs }: { files: FileIndex; forced: readonly string[]; stubs?: string },
): Trace {
  if ("code" in pass) return failedTrace(pass);
  const { directory, source } = command;
  const [program = ""] = command.arguments;
  if (!pass.started) {
    const cause =
      pass.errors[0]?.text ?? (pass.exitCode === 0 ? "it printed no preprocessed text" : pass.lastLine);
    return failedTrace(compilerFailed(program, cause));
  }
  const { family } = compiler;
  const search = new SearchPath(pass, {
    files,
    directory,
    family,
    searchesOwnFolder: !hasBarrier(clean.flags),
  });
  const { includes, entered, unexplained } = replay(pass.events, {
    ...pass,
    files,
    search,
    directory,
    source,
    forced,
    stubs,
  });

  // A missing header is reported from its edge, unless it stopped gcc.
  const errors = pass.errors.filter(
    (error) => missingNameIn(error) === undefined || (family === "gcc" && error.fatal),
  );
  const problems = [
    ...errorProblems(errors, directory, files),
    ...silentProblems(program, pass, unexplained),
  ];
  const trace = completedTrace(includes, [...command.problems, ...clean.problems, ...problems]);
  if (pass.searchList.some(({ kind }) => kind === "headermap")) return trace;
  const folders = [...pass.searchList.map(({ path }) => path), ...pass.absentFolders]
    .map((path) => inFolder(directory, path))
    .filter((path) => stubs === undefined || !isInside(stubs, path));
  return {
    ...trace,
    search: {
      folders: [...folders, ...extraFolders(command, forced, files)],
      tested: namesTested(entered, clean.flags),
    },
  };
}
