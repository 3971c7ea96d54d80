import { formatBytes } from "../../schema/bytes.ts";
import { printable } from "../../schema/printable.ts";
import { printJson, printLines } from "./output.ts";
import { type Cell, table } from "./table.ts";
import { number, styled } from "./text.ts";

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
