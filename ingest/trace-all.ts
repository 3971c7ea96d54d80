import { byId } from "../base/collections.ts";
import { forEachInParallel } from "../base/host/parallel.ts";
import type { Problem } from "../schema/diagnostic.ts";
import type { CompileCommand } from "../toolchain/commands/command.ts";
import type { TraceContext } from "../toolchain/dialects/dialect.ts";
import { TraceCache } from "./cache/trace-cache.ts";
import { compilerEngine } from "./compiler-engine.ts";
import type { Tracing } from "./scan/engine.ts";
import { type Traces, TraceTable } from "./trace-table.ts";

export type EngineName = "compiler" | "scan";

export interface TracingOptions {
  /** `scan` reads directives itself, and leaves to the compiler what it is not sure of. */
  readonly engine?: EngineName;
  /** With `scan`, check every unit against the compiler and not a sample. */
  readonly verify?: boolean;
  /** The cache file, with which the next ingest traces only what has changed. */
  readonly cache?: string;
  /** Aborts the run and kills its compilers. Finished units stay in the cache. */
  readonly signal?: AbortSignal;
  /** Called before the first uncached unit, and after each. */
  readonly onProgress?: (done: number, total: number) => void;
}

/** How the units got their traces. */
export interface Work {
  readonly unchanged: number;
  readonly scanned: number;
  /** Of the scanned ones, how many were checked against the compiler. */
  readonly verified: number;
  readonly compiled: number;
  /** Why the scanner left units to the compiler, and how many. */
  readonly fallbacks: Readonly<Record<string, number>>;
  /** Problems of the run itself, not of the graph. */
  readonly problems: readonly Problem[];
}

interface Traced {
  readonly traces: Traces;
  readonly work: Work;
  /** The files and folders in which a change can make a trace stale. Empty without a cache. */
  readonly watched: readonly string[];
  /** Now, or the previous run's time if the result is the same. */
  readonly createdAt: string;
}

interface Setting extends TracingOptions {
  readonly jobs: number;
  readonly timeoutSeconds: number;
  /** When the run began, in milliseconds. */
  readonly startedAt: number;
  /** Every input of the snapshot except the traces, serialized. */
  readonly runKey: string;
}

/** A killed run loses at most this much work. */
const CHECKPOINT_MILLISECONDS = 20_000;

class ScannerMismatch extends Error {}

/** Traces each command, using the cache where it is valid. */
export async function traceAll(
  commands: readonly CompileCommand[],
  context: TraceContext,
  setting: Setting,
  problems: Problem[] = [],
): Promise<Traced> {
  const { engine = "compiler", verify = false, signal } = setting;
  const report = (problem: Problem): void => void problems.push(problem);
  const cache = new TraceCache({
    path: setting.cache,
    commands,
    files: context.files,
    startedAt: setting.startedAt,
    report,
  });
  const cached = await cache.load(({ byCompiler }) => byCompiler || (engine === "scan" && !verify));
  const waiting = [...commands.keys()].filter((unit) => cached.outcomes[unit] === undefined);
  const table = new TraceTable(cached);
  // The first scanned unit is also compiled as a check, so scanning a single changed unit would only add time.
  const readable = waiting.filter((unit) => context.files.find("/", byId(commands, unit).source) !== null);
  const isLoneChange = readable.length === 1 && commands.length > 1 && !verify;
  const trace = await engineFor(context, { ...setting, engine: isLoneChange ? "compiler" : engine }, cache);
  const work = { unchanged: commands.length - waiting.length, scanned: 0, verified: 0, compiled: 0 };
  const fallbacks: Record<string, number> = {};
  let savedAt = performance.now();
  let hasNewTraces = false;
  setting.onProgress?.(0, waiting.length);

  try {
    await forEachInParallel(waiting, setting.jobs, async (unit) => {
      signal?.throwIfAborted();
      const tracing = await trace(byId(commands, unit));
      if (tracing.by === "mismatch") report(tracing.problem);
      if (tracing.by === "mismatch" && !verify) throw new ScannerMismatch();
      table.add(unit, tracing.trace, tracing.by !== "scanner");
      hasNewTraces ||= tracing.trace.status !== "failed";
      work[tracing.by === "scanner" || tracing.by === "both" ? "scanned" : "compiled"]++;
      if (tracing.by === "both") work.verified++;
      if (tracing.by === "compiler" && tracing.because)
        fallbacks[tracing.because] = (fallbacks[tracing.because] ?? 0) + 1;
      setting.onProgress?.(work.scanned + work.compiled, waiting.length);
      if (setting.cache === undefined || performance.now() - savedAt < CHECKPOINT_MILLISECONDS) return;
      savedAt = performance.now();
      await cache.save(table.traces());
    });
  } catch (error) {
    // The compiler engine ignores scanned traces in the cache, so those of earlier runs are discarded too.
    if (error instanceof ScannerMismatch)
      return traceAll(commands, context, { ...setting, engine: "compiler" }, problems);
    if (hasNewTraces) await cache.save(table.traces());
    throw error;
  }
  const traces = table.traces();
  const createdAt = await cache.conclude(traces, setting.runKey, hasNewTraces);
  return { traces, work: { ...work, fallbacks, problems }, watched: cache.watched, createdAt };
}

async function engineFor(
  context: TraceContext,
  { engine, verify = false, timeoutSeconds, signal }: Setting,
  cache: TraceCache,
): Promise<(command: CompileCommand) => Promise<Tracing>> {
  const compile = compilerEngine(context, { timeoutSeconds, signal });
  if (engine !== "scan") return async (command) => ({ by: "compiler", trace: await compile(command) });
  const [{ scanEngine }, { createScanner }] = await Promise.all([
    import("./scan/engine.ts"),
    import("./scan/scanner.ts"),
  ]);
  return scanEngine(createScanner(context, cache), compile, { timeoutSeconds, verify });
}
