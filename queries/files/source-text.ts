// All text that a question reads from the source tree. A graph may come from anywhere, and may name any file.
import { isUtf8 } from "node:buffer";
import { readFileSync, realpathSync, statSync } from "node:fs";
import { resolve, sep } from "node:path";
import { inGraph, isAbsolutePath, nameOf } from "../../base/paths.ts";
import { systemCodeOf } from "../../schema/diagnostic.ts";
import type { FileRecord, IncludeRecord } from "../../schema/snapshot.ts";
import { directiveLines, lineAfterEdit } from "../../toolchain/source/moved-lines.ts";

const LARGEST_FILE = 32 << 20;
const LONGEST_DIRECTIVE = 1000;
const DIRECTIVE =
  /^(?:.*\*\/)?\s*(?:#|%:)\s*(?:\/\*.*?\*\/\s*)?(?:include|include_next|import)\b\s*(?:\/\*.*?\*\/\s*)?(.*)/;
/** What stands for a name: a macro, or the end of a line that goes on. */
const NO_NAME = /^(?:[A-Z_][A-Z\d_]*\s*(?:\/[/*].*)?$|\w+\s*\(|\\$)/;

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
  const lines = new TextDecoder(encodingOf(bytes))
    .decode(bytes)
    .replace(/(?:\r\n|\r|\n)$/, "")
    .split(/\r\n|\r|\n/);
  const { spelling } = include;
  const before = directiveLines(
    siblings.filter((other) => other.spelling === spelling && other.line !== null),
  );
  const after = lines.flatMap((text, index) => (operandOf(text)?.startsWith(spelling) ? index + 1 : []));
  // A directive that a macro spells is known only by its place.
  const isInPlace =
    after.length < before.length &&
    !after.includes(include.line) &&
    mayBeDirective(lines[include.line - 1] ?? "", spelling);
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

function operandOf(text: string): string | undefined {
  return DIRECTIVE.exec(text.slice(0, LONGEST_DIRECTIVE))?.[1];
}

/** Whether a line includes a macro's value, or a file of that name by any path. */
function mayBeDirective(text: string, spelling: string): boolean {
  const operand = operandOf(text);
  if (operand === undefined) return false;
  const written = /["<]([^">]+)[">]/.exec(operand)?.[1];
  return (
    NO_NAME.test(operand) || (written !== undefined && nameOf(written) === nameOf(spelling.slice(1, -1)))
  );
}
