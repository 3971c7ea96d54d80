import type { CompileCommand } from "../commands/command.ts";
import type { Runner } from "../process/invocation.ts";
import type { FileIndex } from "../source/file-index.ts";
import type { Trace } from "./trace.ts";

/** One source of a command. Paths are as the command gave them. */
export interface Compile {
  readonly source: string;
  readonly object?: string;
  /** What the compiler writes where the command names no output. */
  readonly usualObject?: string;
  /** The command's arguments after the compiler, naming this source alone. */
  readonly flags: readonly string[];
}

/** What all traces of one run share. */
export interface TraceContext {
  /** Every command of the run. */
  readonly commands: readonly CompileCommand[];
  readonly files: FileIndex;
  readonly run: Runner;
  /** Maps a path recorded on another machine to a local one. */
  readonly mapPath?: (path: string) => string;
}

/** A group of compilers that take the same flags. */
export interface Dialect {
  readonly name: string;
  /** `program` has no folder and no `.exe`, and is in lower case. */
  recognises(program: string): boolean;
  splitResponseFile(text: string): string[];
  /** The compiles in a command's arguments, or a plural noun for the kind of command that has none. */
  compilesIn(
    flags: readonly string[],
    recorded: { readonly directory: string; readonly file: string | undefined },
  ): Compile[] | { reason: string };
  /** Makes the function that traces this dialect's units during one run. `deadline` is a `performance.now()`. */
  tracer(context: TraceContext): (command: CompileCommand, deadline: number) => Promise<Trace>;
}
