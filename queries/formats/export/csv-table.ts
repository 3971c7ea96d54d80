import { stringify } from "csv-stringify/sync";

export type CsvCell = string | number | boolean | null;

/** The lines of an RFC 4180 table. Text that a spreadsheet would run as a formula gets a `'` in front. */
export function* csvTable(
  headings: readonly string[],
  rows: Iterable<readonly CsvCell[]>,
): Generator<string> {
  const line = (cells: readonly CsvCell[]): string =>
    stringify([cells], {
      escape_formulas: true,
      record_delimiter: "windows",
      quoted_match: /[\r\n]/,
      cast: { boolean: String },
    });
  yield line(headings);
  for (const row of rows) yield line(row);
}
