import { isUtf8 } from "node:buffer";
import { readFile, realpath, stat } from "node:fs/promises";
import { resolve } from "node:path";
import { systemCodeOf, UserError } from "../../schema/diagnostic.ts";
import type { FileRecord, IncludeRecord } from "../../schema/snapshot.ts";

const MOST_AROUND = 20;
const LONGEST_LINE = 400;
const LARGEST_FILE = 32 * 1024 * 1024;
const DIRECTIVE = /\b(?:include|include_next|import)\b/;

export interface Excerpt {
  readonly firstLine: number;
  readonly lines: readonly string[];
  readonly changed: boolean;
}

/** The lines around a directive, read from the file that the graph names and from no other. */
export async function excerptAround(
  root: string,
  file: FileRecord,
  { line }: IncludeRecord,
  around: number,
): Promise<Excerpt | null> {
  if (around < 0 || around > MOST_AROUND) {
    throw new UserError({
      code: "bad-argument",
      message: `around is ${around}`,
      remedy: `ask for 0 to ${MOST_AROUND} lines on each side`,
    });
  }
  if (line === null) return null;
  const bytes = await readRecorded(resolve(root, file.path));
  if (bytes === null) return null;
  const lines = new TextDecoder(encodingOf(bytes))
    .decode(bytes)
    .replace(/(?:\r\n|\r|\n)$/, "")
    .split(/\r\n|\r|\n/);
  const firstLine = Math.max(1, line - around);
  const shown = lines.slice(firstLine - 1, line + around);
  // A snapshot may come from anywhere. One that names some other file of this machine gets nothing from it.
  if (!lines.slice(Math.max(0, line - 1 - MOST_AROUND), line + MOST_AROUND).some(isDirective)) return null;
  return {
    firstLine,
    lines: shown.map((text) => (text.length > LONGEST_LINE ? `${text.slice(0, LONGEST_LINE)}…` : text)),
    changed: bytes.length !== file.bytes,
  };
}

/** Microsoft's compiler reads UTF-16 that has a byte-order mark. */
function encodingOf(bytes: Buffer): string {
  const marked = { fffe: "utf-16le", feff: "utf-16be" }[bytes.toString("hex", 0, 2)];
  return marked ?? (isUtf8(bytes) ? "utf-8" : "latin1");
}

function isDirective(text: string): boolean {
  return /#|%:/.test(text) && DIRECTIVE.test(text);
}

/** The graph holds real paths, so a link that is there now leads to a file that is not in it. */
async function readRecorded(path: string): Promise<Buffer | null> {
  try {
    const status = await stat(path);
    const readable = status.isFile() && status.size <= LARGEST_FILE && (await realpath(path)) === path;
    return readable ? await readFile(path) : null;
  } catch (error) {
    if (systemCodeOf(error) === undefined) throw error;
    return null;
  }
}
