import { accessSync, constants, existsSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { notWritten } from "../base/host/output-file.ts";
import { realPathSoFar } from "../base/host/paths.ts";
import { replaceFile } from "../base/host/replace-file.ts";
import { appended, earlierEntries } from "../ingest/capture/append.ts";
import {
  type Captured,
  type CaptureMethod,
  type CaptureOptions as CompilerNames,
  captureBuild,
  captureByMonitor,
  chooseMethod,
} from "../ingest/capture/capture.ts";
import { SAMPLE_MILLISECONDS } from "../ingest/capture/monitor.ts";
import { DATABASE_NAME, DEFAULT_IDLE_SECONDS } from "../schema/defaults.ts";
import type { Problem } from "../schema/diagnostic.ts";
import { databaseText } from "../toolchain/commands/database.ts";
import { type Configurable, configured } from "./config.ts";

export interface CaptureOptions extends CompilerNames, Configurable {
  /** The database to write. By default, compile_commands.json in the current folder. */
  readonly output?: string;
  /** Add to it. A source that is compiled again replaces its entry. */
  readonly append?: boolean;
  /** By default, `trace` where the system allows it. */
  readonly method?: CaptureMethod;
  /** Called before the build starts. `obstacle` says why it cannot be traced. */
  readonly onStart?: (plan: { method: CaptureMethod; obstacle?: string }) => void;
}

export interface MonitorOptions extends Omit<CaptureOptions, "method" | "onStart"> {
  /** The watch ends after so long without a compiler. */
  readonly idleSeconds?: number;
  /** Only compiles that run in or below this folder count. */
  readonly within?: string;
  /** Ends the watch. What it has seen is still written. */
  readonly signal?: AbortSignal;
  readonly onStart?: (plan: { sampleMilliseconds: number }) => void;
}

/** `total` is the number of entries that the database now holds, or 0 if none was seen and it was left alone. */
export type CaptureReport = Captured & { readonly total: number };

/** Runs a build unchanged, with this process's streams, and writes its compiles as a database. */
export function capture(build: readonly string[], options: CaptureOptions = {}): Promise<CaptureReport> {
  return recording(options, (names) => {
    const plan = chooseMethod(options.method);
    options.onStart?.(plan);
    return captureBuild(build, plan.method, names);
  });
}

/** The same for a build that is started elsewhere, by watching the user's processes. */
export function monitor(options: MonitorOptions = {}): Promise<CaptureReport> {
  const { idleSeconds = DEFAULT_IDLE_SECONDS, within, signal = new AbortController().signal } = options;
  return recording(options, (names) => {
    const captured = captureByMonitor({ ...names, idleSeconds, within: within && resolve(within), signal });
    options.onStart?.({ sampleMilliseconds: SAMPLE_MILLISECONDS });
    return captured;
  });
}

async function recording(
  { output = DATABASE_NAME, append, compilerNames, sourceSuffixes, config }: Omit<CaptureOptions, "onStart">,
  record: (names: CompilerNames) => Promise<Captured>,
): Promise<CaptureReport> {
  // A build can take hours: whatever could go wrong with the file is found out before it.
  const path = writableFile(output);
  const earlier = append ? await earlierEntries(path) : [];
  const captured = await record(await configured({ compilerNames, sourceSuffixes, config }));
  if (captured.entries.length === 0) {
    // An empty database would hide the folder's sources from a later ingest.
    const problem: Problem = {
      code: "nothing-captured",
      severity: "warning",
      message: `no compile was seen, so ${output} ${existsSync(path) ? "is as it was" : "was not written"}`,
      remedy: "build from clean, and give a compiler of unusual name with --compiler-name",
    };
    return { ...captured, problems: [...captured.problems, problem], total: 0 };
  }
  const all = appended(earlier, captured.entries);
  await replaceFile(path, () => databaseText(all)).catch((error: unknown) => {
    throw notWritten(output, error);
  });
  return { ...captured, total: all.length };
}

function writableFile(given: string): string {
  const path = realPathSoFar(resolve(given));
  try {
    if (given === "-" || statSync(path, { throwIfNoEntry: false })?.isFile() === false)
      throw new Error("it is no file");
    accessSync(dirname(path), constants.W_OK);
    return path;
  } catch (error) {
    throw notWritten(given, error);
  }
}
