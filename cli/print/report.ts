import { formatBytes } from "../../schema/bytes.ts";
import { printable } from "../../schema/printable.ts";
import type { Summary } from "../../schema/snapshot.ts";
import { printJson, printLines, tell } from "./output.ts";
import { count, number, styled } from "./text.ts";

/** Prints an answer as JSON, or else as lines that are safe to print. */
export function printReport<Answer>(
  flags: { readonly json?: boolean },
  answer: Answer,
  lines: (answer: Answer) => readonly string[],
): void {
  if (flags.json) printJson(answer);
  else printLines(lines(answer));
}

export function heading(text: string): string {
  return styled("bold", printable(text));
}

/** The first `limit` items, or all if it is 0, and a line that counts the rest. */
export function upTo<Item>(
  items: readonly Item[],
  limit: number,
  lines: (shown: readonly Item[]) => readonly string[],
  total = items.length,
): string[] {
  const shown = limit === 0 ? items : items.slice(0, limit);
  const rest = total - shown.length;
  return [
    ...lines(shown),
    ...(rest > 0 ? [styled("dim", `and ${number(rest)} more; --limit 0 shows all`)] : []),
  ];
}

const SIZE_WIDTH = 8;

/** A table in which the columns with the indices `sizes` hold counts of bytes. */
export function sizeTable(
  sizes: readonly number[],
  headings: readonly string[],
  rows: readonly (readonly Cell[])[],
): string[] {
  return table(
    headings.map((text, column) => (sizes.includes(column) ? text.padStart(SIZE_WIDTH) : text)),
    rows.map((row) =>
      row.map((cell, column) =>
        sizes.includes(column) ? formatBytes(Number(cell)).padStart(SIZE_WIDTH) : cell,
      ),
    ),
  );
}

/** An answer that is a list of files, in its three forms. */
export interface Answer {
  readonly json: unknown;
  /** For a pipe. */
  readonly paths: readonly string[];
  /** For a terminal: a heading, and lines that are safe to print. */
  readonly heading: string;
  readonly lines: () => readonly string[];
}

export function printAnswer(flags: { readonly json?: boolean }, answer: Answer): void {
  if (flags.json) printJson(answer.json);
  else if (process.stdout.isTTY) printLines([heading(answer.heading), ...answer.lines()]);
  else printLines(answer.paths.map(printable));
}

/** Warns of partial and failed units. `consequence` completes "they may …". */
export function tellIfIncomplete({ partial, failed }: Summary, consequence: string): void {
  if (partial + failed > 0)
    tell(`${count(partial + failed, "unit")} could not be read whole, and may ${consequence}`);
}

export function tellIfStale([first, ...others]: readonly string[]): void {
  if (first === undefined) return;
  const what = others.length > 0 ? ` and ${count(others.length, "other file")} have` : " has";
  tell(`${printable(first)}${what} changed since the ingest; run it again for a current answer`);
}

export type Cell = string | number;

/** Lines of aligned columns: numbers to the right, text to the left. Cells may hold the user's text. */
export function table(headings: readonly string[], rows: readonly (readonly Cell[])[]): string[] {
  const texts = rows.map((row) =>
    row.map((cell) => (typeof cell === "number" ? number(cell) : printable(cell))),
  );
  const widths = headings.map((heading, column) =>
    texts.reduce((width, row) => Math.max(width, row[column]?.length ?? 0), heading.length),
  );
  const line = (cells: readonly string[]): string =>
    cells
      .map((cell, column) => {
        const width = widths[column] ?? 0;
        return typeof rows[0]?.[column] === "number" ? cell.padStart(width) : cell.padEnd(width);
      })
      .join("  ")
      .trimEnd();
  return rows.length === 0 ? [] : [styled("dim", line(headings)), ...texts.map(line)];
}
