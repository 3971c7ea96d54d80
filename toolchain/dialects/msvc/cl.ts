import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { getOrCreate } from "../../../base/collections.ts";
import { realPathSoFar } from "../../../base/host/paths.ts";
import { fromBytes } from "../../../base/host/raw-text.ts";
import { makeTemporaryFolder } from "../../../base/host/temporary.ts";
import { localPath } from "../../../base/host/windows-paths.ts";
import type { Place, Problem } from "../../../schema/diagnostic.ts";
import type { CompileCommand } from "../../commands/command.ts";
import { variableOf } from "../../commands/variables.ts";
import type { Runner } from "../../process/invocation.ts";
import type { FileIndex } from "../../source/file-index.ts";
import type { TraceContext } from "../dialect.ts";
import { failureOf } from "../failures.ts";
import { type CompilerError, missingNameIn } from "../gnu/messages.ts";
import { compilerFailed, errorProblems } from "../problems.ts";
import { asLine, completedTrace, failedTrace, type Trace, type TracedInclude } from "../trace.ts";
import { CaseCorrections, CaseInsensitiveIndex } from "./case-insensitive.ts";
import { type CleanMsvcFlags, cleanMsvcFlags } from "./clean-flags.ts";
import { type Opening, rebuildIncludes } from "./openings.ts";
import { parseMsvcOptions } from "./options.ts";

/** With `/E` the list of files goes to stderr. */
const PASS = ["/nologo", "/w", "/E", "/showIncludes"];

/** Traces with cl.exe, which lists only the files that it opens. */
export function clTracer({
  files,
  run,
}: TraceContext): (command: CompileCommand, deadline: number) => Promise<Trace> {
  const corrections = new CaseCorrections();
  const prefixes = new Map<string, Promise<string | Problem>>();

  return async (command, deadline) => {
    const { directory } = command;
    const [program = ""] = command.arguments;
    const clean = cleanMsvcFlags(command);
    const invocation = { directory, environment: clean.environment };
    const prefix = await getOrCreate(prefixes, program, () =>
      learnPrefix((words) => run({ ...invocation, arguments: [program, ...words] }, { deadline }), program),
    );
    if (typeof prefix !== "string") return failedTrace(prefix);
    const words = [
      program,
      ...clean.flags,
      ...clean.forced.map((name) => `/FI${name}`),
      ...PASS,
      clean.source,
    ];
    const outcome = await run({ ...invocation, arguments: words }, { deadline });
    if (outcome.type !== "exited") return failedTrace(failureOf(outcome, program));

    const index = new CaseInsensitiveIndex(files, corrections);
    const lines = linesIn(outcome.stderr);
    const errors = lines.flatMap(errorIn);
    if (outcome.code !== 0 && errors.length === 0)
      return failedTrace(compilerFailed(program, lines.at(-1) ?? ""));
    const fatal = errors.find((error) => error.fatal);
    const stoppedIn = index.find(directory, fatal?.file ?? ".");
    const stop = stoppedIn === null ? undefined : { path: stoppedIn.path, line: asLine(fatal?.line ?? 0) };
    const main = treeOf(lines, prefix, command, index);
    const setting = { files: index, directory, forced: clean.forced, stop, ...searchFolders(command, clean) };
    const { includes, doubt } = rebuildIncludes(main, setting);
    return completedTrace(
      [...includes, ...missingAt(stop, fatal, index)],
      [
        ...command.problems,
        ...clean.problems,
        ...errorProblems(errors, directory, index),
        ...doubtProblems(doubt),
      ],
    );
  };
}

function linesIn(stderr: Buffer): string[] {
  return fromBytes(stderr).trimEnd().split(/\r?\n/);
}

/** The `/showIncludes` prefix is localized, so find it by including a file with a known name. */
async function learnPrefix(
  runWith: (words: string[]) => ReturnType<Runner>,
  program: string,
): Promise<string | Problem> {
  const folder = makeTemporaryFolder();
  try {
    writeFileSync(join(folder, "probe.h"), "");
    writeFileSync(join(folder, "probe.c"), '#include "probe.h"\n');
    const outcome = await runWith([...PASS, `/Tc${join(folder, "probe.c")}`]);
    if (outcome.type !== "exited") return failureOf(outcome, program);
    const line = linesIn(outcome.stderr).find((text) => /probe\.h$/i.test(text));
    const prefix = /^(.+? )(?:[a-z]:)?[\\/]/i.exec(line ?? "")?.[1];
    return prefix ?? compilerFailed(program, "it did not list a header for /showIncludes");
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Each level of nesting adds a space after the prefix. */
function treeOf(
  lines: readonly string[],
  prefix: string,
  command: CompileCommand,
  files: FileIndex,
): Opening {
  const openingOf = (name: string): Opening => ({
    file: files.find(command.directory, name) ?? files.at(realPathSoFar(localPath(command.directory, name))),
    opened: [],
  });
  const main = openingOf(command.source);
  const open = [main];
  for (const line of lines.filter((text) => text.startsWith(prefix))) {
    const name = line.slice(prefix.length).trimStart();
    const opening = openingOf(name);
    open.splice(line.length - prefix.length - name.length + 1);
    open.at(-1)?.opened.push(opening);
    open.push(opening);
  }
  return main;
}

function searchFolders(
  command: CompileCommand,
  { flags }: CleanMsvcFlags,
): { userFolders: string[]; systemFolders: string[] } {
  const options = parseMsvcOptions(flags);
  const valuesOf = (...names: string[]): string[] =>
    options.flatMap(({ flag, value }) => (names.includes(flag) && value ? value : []));
  const variables = options.some(({ flag }) => flag === "/X") ? [] : ["INCLUDE", "EXTERNAL_INCLUDE"];
  const inherited = variables.flatMap((name) => variableOf(command, name).split(";")).filter(Boolean);
  const real = (folder: string): string => realPathSoFar(localPath(command.directory, folder));
  return {
    userFolders: valuesOf("/I").map(real),
    systemFolders: [...valuesOf("/external:I", "/imsvc"), ...inherited].map(real),
  };
}

function missingAt(
  stop: Place | undefined,
  error: CompilerError | undefined,
  files: FileIndex,
): TracedInclude[] {
  const name = error && missingNameIn(error);
  if (stop === undefined || name === undefined) return [];
  const spelling = files.at(stop.path).spellingAt(stop.line ?? 0) ?? `"${name}"`;
  return [
    { from: stop.path, to: name, missing: true, system: false, line: stop.line, spelling, kind: "include" },
  ];
}

function doubtProblems(place: Place | undefined): Problem[] {
  if (place === undefined) return [];
  return [
    {
      code: "skipped-includes-unknown",
      severity: "warning",
      message: "cl.exe does not show whether this include, or others after it, was executed and skipped",
      place,
      remedy: "no file is missing, but edges may be; for all edges use --compiler cl.exe=clang-cl",
    },
  ];
}

/** Messages are localized, but their codes are not: C1xxx is fatal, and C1083 is a file that cannot be opened. */
const ERROR = /^(.+?)\((\d+)(?:,\d+)?\) ?: ([^:]{0,80}(?:error|C\d{4})[^:]{0,80}): (.*)/;

export function errorIn(text: string): CompilerError[] {
  const [, file, line, kind = "", message] = ERROR.exec(text) ?? [];
  if (message === undefined || /C[45]\d{3}/.test(kind)) return [];
  const missing = kind.includes("C1083") ? /["'„“«]\s?(.{1,4096}?)\s?["'“”»]/.exec(message)?.[1] : undefined;
  const fatal = /fatal|C1\d{3}/.test(kind);
  return [{ file, line: Number(line), fatal, text: missing ? `'${missing}' file not found` : message }];
}
