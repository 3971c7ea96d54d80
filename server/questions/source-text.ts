// All text that a question reads from the source tree. A graph may come from anywhere, and may name any file.
import { isUtf8 } from "node:buffer";
import { readFileSync, realpathSync, statSync } from "node:fs";
import { resolve, sep } from "node:path";
import { isAbsolutePath, nameOf } from "../../graph/paths.ts";
import { systemCodeOf } from "../../schema/diagnostic.ts";
import type { FileRecord, IncludeRecord } from "../../schema/snapshot.ts";
import { inGraph } from "./root.ts";

const LARGEST_FILE = 32 << 20;
const LONGEST_DIRECTIVE = 1000;
const DIRECTIVE = /(?:#|%:)\s*(?:\/\*.*?\*\/\s*)?(?:include|include_next|import)\b\s*(.*)/;
/** What stands for a name: a macro, or the end of a line that goes on. */
const NO_NAME = /^(?:[A-Z_][A-Z\d_]*\s*(?:\/[/*].*)?$|\w+\s*\(|\\$)/;

export interface SourceText {
  readonly lines: readonly string[];
  /** Whether its size differs from that at the ingest. */
  readonly changed: boolean;
}

/**
 * The file of a directive, if it still has that directive within `drift` lines of its place. A file outside the
 * root must be as it was: of the same size, with the directive on its line.
 */
export function textAround(
  root: string,
  file: FileRecord,
  include: IncludeRecord,
  drift: number,
): SourceText | null {
  const bytes = include.line === null ? null : bytesAt(root, file.path);
  if (include.line === null || bytes === null) return null;
  const changed = bytes.length !== file.bytes;
  const isOutside = isAbsolutePath(file.path);
  if (changed && isOutside) return null;
  const lines = new TextDecoder(encodingOf(bytes))
    .decode(bytes)
    .replace(/(?:\r\n|\r|\n)$/, "")
    .split(/\r\n|\r|\n/);
  const leeway = isOutside ? 0 : drift;
  const near = lines.slice(Math.max(0, include.line - 1 - leeway), include.line + leeway);
  return near.some((text) => isDirective(text, include)) ? { lines, changed } : null;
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

function isDirective(text: string, { spelling }: IncludeRecord): boolean {
  const operand = DIRECTIVE.exec(text.slice(0, LONGEST_DIRECTIVE))?.[1];
  if (operand === undefined) return false;
  const written = /["<]([^">]+)[">]/.exec(operand)?.[1];
  return (
    NO_NAME.test(operand) || (written !== undefined && nameOf(written) === nameOf(spelling.slice(1, -1)))
  );
}
