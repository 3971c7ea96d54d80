import { requireWithin } from "../arguments.ts";
import type { SourceText } from "../files/source-text.ts";

const MOST_AROUND = 20;
const LONGEST_LINE = 400;

export interface Excerpt extends SourceText {
  readonly firstLine: number;
}

/** The lines around a directive, as its file is now. */
export function excerptAround(text: SourceText | string, around: number): Excerpt | null {
  requireWithin("around", around, 0, MOST_AROUND);
  if (typeof text === "string") return null;
  const firstLine = Math.max(1, text.line - around);
  const lines = text.lines
    .slice(firstLine - 1, text.line + around)
    .map((line) => (line.length > LONGEST_LINE ? `${line.slice(0, LONGEST_LINE)}…` : line));
  return { ...text, firstLine, lines };
}
