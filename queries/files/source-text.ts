// All text that a question reads from the source tree. A graph may come from anywhere, and may name any file.

import { isUtf8 } from "node:buffer";
import { readFileSync, realpathSync, statSync } from "node:fs";
import { resolve, sep } from "node:path";
import { inGraph, isAbsolutePath, nameOf } from "../../base/paths.ts";
import { systemCodeOf } from "../../schema/diagnostic.ts";
import type { FileRecord, IncludeRecord } from "../../schema/snapshot.ts";
import { type Directive, directivesOf, isInclude } from "../../toolchain/source/lexer.ts";
import { directiveLines, lineAfterEdit } from "../../toolchain/source/moved-lines.ts";

const LARGEST_FILE = 32 << 20;

export interface SourceText {
  readonly lines: readonly string[];
  /** The directive's line now. */
  readonly line: number;
  /** Whether that, or the file's size, differs from what the ingest saw. */
  readonly changed: boolean;
}

/**
 * The file of a directive and where that now stands in it, or why not. `siblings` are all of the file's directives. A
 * file outside the root must be as it was: of the same size, with the directive on its line.
 */
export function findDirective(
  root: string,
  file: FileRecord,
  include: IncludeRecord,
  siblings: readonly IncludeRecord[],
): SourceText | "edited" | "unavailable" {
  const bytes = include.line === null ? null : bytesAt(root, file.path);
  if (include.line === null || bytes === null) return "unavailable";
  const text = new TextDecoder(encodingOf(bytes)).decode(bytes);
  const lines = text.replace(/(?:\r\n|\r|\n)$/, "").split(/\r\n|\r|\n/);
  const directives = directivesOf(text).filter(isInclude);
  const { spelling } = include;
  const before = directiveLines(
    siblings.filter((other) => other.spelling === spelling && other.line !== null),
  );
  const after = directives.flatMap(({ operands, line }) => (operands[0]?.text === spelling ? line : []));
  // A directive that a macro spells is known only by its place.
  const isInPlace =
    after.length < before.length &&
    !after.includes(include.line) &&
    directives.some((directive) => directive.line === include.line && mayName(directive, spelling));
  const line = isInPlace ? include.line : lineAfterEdit(include.line, before, after);
  const changed = bytes.length !== file.bytes || line !== include.line;
  if (changed && isAbsolutePath(file.path)) return "unavailable";
  return line === undefined ? "edited" : { lines, line, changed };
}

/**
 * A regular file, by its path as the graph writes it. The graph holds real paths, so one with `..` or through a link
 * leads to a file that is not in it. Reading many at once would run out of file handles, so this blocks.
 */
export function bytesAt(root: string, path: string): Buffer | null {
  try {
    const real = realpathSync.native(resolve(root, path));
    const status = statSync(real);
    const isNamed = inGraph(root, real.replaceAll(sep, "/")) === path;
    return isNamed && status.isFile() && status.size <= LARGEST_FILE ? readFileSync(real) : null;
  } catch (error) {
    if (systemCodeOf(error) === undefined) throw error;
    return null;
  }
}

/** Microsoft's compiler reads UTF-16 that has a byte-order mark. */
function encodingOf(bytes: Buffer): string {
  const marked = { fffe: "utf-16le", feff: "utf-16be" }[bytes.toString("hex", 0, 2)];
  return marked ?? (isUtf8(bytes) ? "utf-8" : "latin1");
}

/** Whether a directive includes a macro's value, or a file of that name by any path. */
function mayName({ argument }: Directive, spelling: string): boolean {
  const written = /["<]([^">]+)[">]/.exec(argument)?.[1];
  const isMacro = /^(?:[A-Z_][A-Z\d_]*$|\w+ ?\()/.test(argument);
  return isMacro || (written !== undefined && nameOf(written) === nameOf(spelling.slice(1, -1)));
}
