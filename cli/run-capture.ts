import { accessSync, constants, existsSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { realPathSoFar } from "../base/host/paths.ts";
import { replaceFile } from "../base/host/replace-file.ts";
import { appended, earlierEntries } from "../ingest/capture/append.ts";
import {
  type Captured,
  type CaptureMethod,
  type CaptureOptions,
  captureBuild,
  captureByMonitor,
  chooseMethod,
} from "../ingest/capture/capture.ts";
import { SAMPLE_MILLISECONDS } from "../ingest/capture/monitor.ts";
import { printable } from "../schema/printable.ts";
import { databaseText } from "../toolchain/commands/database.ts";
import { interruptibly } from "./exit.ts";
import type { ConfigFlags } from "./options/config.ts";
import { type CompilerFlags, inputOptions } from "./options/inputs.ts";
import { notWritten, tell } from "./print/output.ts";
import { count } from "./print/text.ts";
import { tellProblems } from "./run-commands.ts";

export interface CaptureFlags extends ConfigFlags, CompilerFlags {
  readonly output: string;
  readonly append?: boolean;
  readonly method?: CaptureMethod;
  readonly monitor?: boolean;
  readonly idle: number;
  readonly within?: string;
}

export async function runCapture(build: readonly string[], flags: CaptureFlags): Promise<void> {
  // A build can take hours: whatever could go wrong with the file is found out before it.
  const output = writableFile(flags.output);
  const earlier = flags.append ? await earlierEntries(output) : [];
  const options = await inputOptions([], flags);
  const { status, entries, gone, problems } = await (flags.monitor
    ? watch(flags, options)
    : runBuild(build, flags, options));
  process.exitCode = status;
  tellProblems(problems);
  if (entries.length === 0) {
    // An empty database would hide the folder's sources from a later ingest.
    const outcome = existsSync(output) ? "is as it was" : "was not written";
    tellProblems([
      {
        code: "nothing-captured",
        severity: "warning",
        message: `no compile was seen, so ${flags.output} ${outcome}`,
        remedy: "build from clean, and give a compiler of unusual name with --compiler-name",
      },
    ]);
    return;
  }
  const all = appended(earlier, entries);
  await replaceFile(output, () => databaseText(all)).catch((error: unknown) => {
    throw notWritten(flags.output, error);
  });
  const total = flags.append ? `, which now holds ${all.length}` : "";
  const dropped = gone > 0 ? `; dropped ${gone} whose sources are gone` : "";
  tell(`Recorded ${count(entries.length, "compile")} in ${printable(flags.output)}${total}${dropped}`);
}

function runBuild(build: readonly string[], flags: CaptureFlags, options: CaptureOptions): Promise<Captured> {
  const { method, obstacle } = chooseMethod(flags.method);
  const shims = "Recording through shims on the PATH, which miss a compiler that is called by its path";
  tell(method === "trace" ? "Recording by tracing with strace" : shims);
  if (obstacle !== undefined) tell(`  ${printable(obstacle)}`);
  return captureBuild(build, method, options);
}

function watch({ idle, within }: CaptureFlags, options: CaptureOptions): Promise<Captured> {
  return interruptibly((signal) => {
    const captured = captureByMonitor({
      ...options,
      idleSeconds: idle,
      within: within && resolve(within),
      signal,
    });
    tell(
      `Watching your compiler processes every ${SAMPLE_MILLISECONDS} ms, so short compiles can be missed.`,
      `Start the build now. The watch ends after ${idle} s without a compiler, or on Ctrl-C.`,
    );
    return captured;
  });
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
