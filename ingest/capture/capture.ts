import { existsSync, rmSync, writeFileSync } from "node:fs";
import { basename, delimiter, join } from "node:path";
import { findProgram } from "../../base/host/find-program.ts";
import { statusOf } from "../../base/host/paths.ts";
import { makeTemporaryFolder } from "../../base/host/temporary.ts";
import { RECORD_NAME } from "../../schema/defaults.ts";
import { type OnProblem, type Problem, UserError } from "../../schema/diagnostic.ts";
import type { CompileCommand } from "../../toolchain/commands/command.ts";
import { type Entry, entryFor } from "../../toolchain/commands/database.ts";
import { compilerFor } from "../../toolchain/dialects/dialects.ts";
import { loadCommands } from "../inputs/load.ts";
import type { ReadOptions } from "../inputs/options.ts";
import { type MonitorOptions, monitorCompilers } from "./monitor.ts";
import { cannotStart, runThrough } from "./run-through.ts";
import { CAPTURE_VARIABLE, makeShims } from "./scripts.ts";
import { traceBuild, tracingObstacle } from "./strace.ts";

export type CaptureMethod = "trace" | "shims";
export type CaptureOptions = Pick<ReadOptions, "compilerNames" | "sourceSuffixes">;

const PROBE_NAME = /^[._]*(conftest|te?mp[^a-z]|(try|test|check|probe|dummy)\d*\.)/i;

export interface Captured {
  /** The build's exit status. */
  readonly status: number;
  readonly entries: readonly Entry[];
  /** The compiles dropped as configure probes, because their source or folder was deleted. */
  readonly gone: number;
  readonly problems: readonly Problem[];
}

/** Prefers tracing. `obstacle` says why it is unavailable. */
export function chooseMethod(wanted?: CaptureMethod): { method: CaptureMethod; obstacle?: string } {
  if (process.platform === "win32") {
    throw new UserError({
      code: "cannot-capture",
      message: "builds cannot be captured on Windows",
      remedy: "ingest the build's log, or use `includemap wrap` as the compiler's launcher",
    });
  }
  const obstacle = wanted === "shims" ? undefined : tracingObstacle();
  if (obstacle === undefined) return { method: wanted ?? "trace" };
  if (wanted === undefined) return { method: "shims", obstacle };
  throw new UserError({ code: "cannot-capture", message: obstacle, remedy: "use --method shims" });
}

/** Runs a build with inherited stdio, and records its compiles. */
export function captureBuild(
  build: readonly string[],
  method: CaptureMethod,
  options: CaptureOptions,
): Promise<Captured> {
  const [program = ""] = build;
  if (findProgram(program, process.env.PATH, process.cwd()) === undefined) {
    throw cannotStart(program, "there is no such program");
  }
  return recording(options, async (record, isCompiler, report) => {
    if (method === "trace") return traceBuild(build, record, isCompiler, report);
    const PATH = (await makeShims(isCompiler)) + delimiter + process.env.PATH;
    return runThrough(build, { ...process.env, PATH, [CAPTURE_VARIABLE]: record }).status;
  });
}

/** Records the compiles of a build that is started elsewhere. */
export function captureByMonitor(options: CaptureOptions & MonitorOptions): Promise<Captured> {
  if (process.platform !== "linux") {
    const remedy = "start the build with `includemap capture -- BUILD`";
    throw new UserError({ code: "cannot-capture", message: "--monitor needs Linux", remedy });
  }
  return recording(options, async (record, isCompiler) => {
    await monitorCompilers(record, isCompiler, options);
    return 0;
  });
}

async function recording(
  { compilerNames, sourceSuffixes }: CaptureOptions,
  watch: (record: string, isCompiler: (program: string) => boolean, report: OnProblem) => Promise<number>,
): Promise<Captured> {
  const options = { compilerNames, sourceSuffixes };
  const folder = makeTemporaryFolder();
  try {
    const record = join(folder, RECORD_NAME);
    writeFileSync(record, "");
    const problems: Problem[] = [];
    const isCompiler = (program: string): boolean => compilerFor(program, options) !== undefined;
    const status = await watch(record, isCompiler, (problem) => problems.push(problem));
    const { commands, problems: skips } = await loadCommands([record], options);
    const kept = commands.filter(
      (command) => !command.source.startsWith("/dev/") && (isPresent(command) || isLostIntermediate(command)),
    );
    const lost = kept.filter(({ source }) => !existsSync(source));
    if (lost[0] !== undefined) problems.push(sourcesDeleted(lost[0].source, lost.length));
    const all = [...problems, ...skips, ...kept.flatMap((command) => command.problems)];
    const warnings = all.filter(({ severity }) => severity !== "note");
    return { status, entries: kept.map(entryFor), gone: commands.length - kept.length, problems: warnings };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function isPresent({ source, directory }: CompileCommand): boolean {
  return existsSync(source) && existsSync(directory);
}

/** A build keeps the object of a generated source that it deletes. A configure probe rarely does. */
function isLostIntermediate({ source, object }: CompileCommand): boolean {
  return (
    !existsSync(source) &&
    object !== null &&
    statusOf(object)?.isFile() === true &&
    !PROBE_NAME.test(basename(source))
  );
}

function sourcesDeleted(first: string, count: number): Problem {
  return {
    code: "sources-deleted",
    severity: "warning",
    message: `the build deleted ${first}${count > 1 ? ` and ${count - 1} more sources` : ""}, so they cannot be ingested`,
    remedy:
      "have the build keep them, as `.SECONDARY:` in a makefile does, or regenerate them before the ingest",
  };
}
