import type { Place, Problem } from "../../schema/diagnostic.ts";

/** A command as a build description records it: not yet known to be a compile. Every reader yields these. */
export interface RecordedCommand {
  /** Absolute on the machine that recorded it. */
  readonly directory: string;
  readonly arguments: readonly string[];
  /** The source that the record is about, if it says. */
  readonly file?: string;
  readonly output?: string;
  /** True for a command that no build has run, which therefore has no object. */
  readonly isSynthetic?: boolean;
  /** As `NAME=value`, where the record keeps variables apart from the arguments. */
  readonly environment?: readonly string[];
  /** What the reader could not parse. */
  readonly problems?: readonly Problem[];
  /** The dialect's name, if the compiler's name does not imply it. */
  readonly dialect?: string;
  /** The record's location, for messages. */
  readonly origin: Place;
}

/** One compile of one source. */
export interface CompileCommand {
  /** Absolute. */
  readonly directory: string;
  /** Absolute, but with its symlinks and `..` as they were given. */
  readonly source: string;
  readonly object: string | null;
  /** The compiler first. */
  readonly arguments: readonly string[];
  /** As `NAME=value`. */
  readonly environment: readonly string[];
  /** The name of the dialect that understands the arguments. */
  readonly dialect: string;
  /** What went wrong, or was left out, while the command was read. */
  readonly problems: readonly Problem[];
}
