import type { FileRecord, IncludeRecord } from "../../schema/snapshot.ts";
import { requireWithin } from "./bounds.ts";
import { textAround } from "./source-text.ts";

const MOST_AROUND = 20;
const LONGEST_LINE = 400;

export interface Excerpt {
  readonly firstLine: number;
  readonly lines: readonly string[];
  readonly changed: boolean;
}

/** The lines around a directive, as its file is now. */
export function excerptAround(
  root: string,
  file: FileRecord,
  include: IncludeRecord,
  around: number,
): Excerpt | null {
  requireWithin("around", around, 0, MOST_AROUND);
  const text = textAround(root, file, include, MOST_AROUND);
  if (text === null || include.line === null) return null;
  const firstLine = Math.max(1, include.line - around);
  const lines = text.lines
    .slice(firstLine - 1, include.line + around)
    .map((line) => (line.length > LONGEST_LINE ? `${line.slice(0, LONGEST_LINE)}…` : line));
  return { firstLine, lines, changed: text.changed };
}
