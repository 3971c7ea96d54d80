import { type Line, linesOf } from "../../base/host/text.ts";
import type { OnProblem } from "../../schema/diagnostic.ts";
import type { RecordedCommand } from "../../toolchain/commands/command.ts";
import { INPUT_LIMITS, tooLong } from "./limits.ts";
import type { ReadOptions } from "./options.ts";

/** A file, a pipe or standard input. It can be read once. */
export interface Input {
  /** For messages. */
  readonly path: string;
  /** Where relative paths in it start. */
  readonly folder: string;
  /** The start of the text. `chunks` includes it too. */
  readonly head: string;
  readonly chunks: AsyncIterable<string>;
}

export interface ReadContext {
  readonly options: ReadOptions;
  readonly report: OnProblem;
  /** The user's `-I`, `-isystem`, `-D` and `-U`, and those of pkg-config. Each is one word. */
  readonly commonFlags: readonly string[];
  /** Whether a recorded path, relative to a recorded folder, exists on this machine. */
  readonly exists: (folder: string, path: string) => boolean;
  readonly isCompiler: (program: string) => boolean;
  /** Judges by the suffix. */
  readonly isSource: (path: string) => boolean;
}

/** One kind of input. */
export interface Reader {
  recognises(input: Input): boolean;
  read(input: Input, context: ReadContext): AsyncIterable<RecordedCommand>;
}

/** The lines of a build description. Overlong ones are reported and skipped. */
export function recordLines({ path, chunks }: Input, { report }: ReadContext): AsyncGenerator<Line> {
  return linesOf(chunks, {
    longest: INPUT_LIMITS.record,
    onTooLong: (line) => report(tooLong({ path, line })),
  });
}
