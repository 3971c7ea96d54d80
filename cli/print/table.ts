import { printable } from "../../schema/printable.ts";
import { number, styled } from "./text.ts";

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
