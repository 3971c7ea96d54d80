import { fromBytes } from "../../../base/host/raw-text.ts";
import type { Problem } from "../../../schema/diagnostic.ts";
import type { CompileCommand } from "../../commands/command.ts";
import type { Outcome, Runner } from "../../process/invocation.ts";
import { failureOf } from "../failures.ts";
import type { CleanFlags, ForcedInclude } from "./clean-flags.ts";
import { type Messages, parseMessages } from "./messages.ts";
import { type OutputEvent, OutputReader } from "./output-reader.ts";
import type { Compiler } from "./probe.ts";
import { prerequisitesIn } from "./stub-headers.ts";

/** A unit, ready to be run. */
export interface PassSetting {
  readonly command: CompileCommand;
  readonly compiler: Compiler;
  readonly clean: CleanFlags;
  readonly run: Runner;
  readonly deadline: number;
}

export interface Pass extends Messages {
  readonly exitCode: number;
  /** False if the compiler failed before it read the source. */
  readonly started: boolean;
  readonly events: readonly OutputEvent[];
}

/** The compiler and the unit's flags, without the mode and the input. */
function baseArguments({ command, compiler, clean }: Omit<PassSetting, "run" | "deadline">): string[] {
  const forced = forcingFlags(clean.forced, compiler);
  return [command.arguments[0] ?? "", ...clean.flags, ...forced, "-w", ...familyFlags(compiler)];
}

/** Uses `-Xclang`, since clang's driver would replace `-include a.h` with a.h.gch or a.h.pch. */
export function forcingFlags(forced: readonly ForcedInclude[], { family }: Compiler): string[] {
  return forced.flatMap(({ flag, name }) =>
    family === "clang" ? ["-Xclang", flag, "-Xclang", name] : [flag, name],
  );
}

function familyFlags({ family, major }: Compiler): string[] {
  if (family === "clang") return ["-ferror-limit=0", "-fno-crash-diagnostics"];
  // Macro tracking only serves diagnostic notes, and takes much of gcc's preprocessing time.
  return major >= 5 ? ["-ftrack-macro-expansion=0"] : [];
}

/** `-dI` prints each executed directive, `-v` the search list, and `-H` the files opened. */
export async function runPass(setting: PassSetting, extra: readonly string[] = []): Promise<Pass | Problem> {
  const { family } = setting.compiler;
  const reader = new OutputReader(family === "gcc");
  const outcome = await runWith(setting, [...extra, "-E", "-dI", "-H", "-v"], (chunk) => reader.write(chunk));
  if (outcome.type !== "exited") return failureOf(outcome, setting.command.arguments[0] ?? "");
  const { started, events } = reader;
  return { ...parseMessages(outcome.stderr, family), exitCode: outcome.code, started, events };
}

/** Every file that the unit names, found or not. */
export async function listDependencies(setting: PassSetting): Promise<string[]> {
  const chunks: Buffer[] = [];
  await runWith(setting, ["-M", "-MG", "-MT", "x"], (chunk) => chunks.push(chunk));
  return prerequisitesIn(fromBytes(Buffer.concat(chunks)));
}

function runWith(setting: PassSetting, mode: string[], onOutput: (chunk: Buffer) => void): Promise<Outcome> {
  const { command, clean, run, deadline } = setting;
  const words = [...baseArguments(setting), ...mode, ...clean.input];
  return run({ ...command, arguments: words }, { deadline, onOutput });
}
