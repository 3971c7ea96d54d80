import { stringify } from "csv-stringify/sync";
import { FILE_MEASURES, INCLUDE_MEASURES } from "../../../graph/cost/measures.ts";
import { countUnits } from "../../../graph/unit-set.ts";
import { pathsIn, type Subgraph } from "./subgraph.ts";

/** A row for each include. Costs are those in the whole build. */
export function toIncludesCsv(graph: Subgraph): Iterable<string> {
  const pathOf = pathsIn(graph);
  const details = graph.collapsed ? ["count"] : ["line", "spelling", "kind", "addedBytes"];
  return csvTable(
    ["from", "to", ...details, "units"],
    graph.includes.map((edge) => [
      pathOf(edge.from),
      pathOf(edge.to),
      ...(graph.collapsed
        ? [edge.count ?? null]
        : [edge.line, edge.spelling, edge.kind, INCLUDE_MEASURES.addedBytes(graph.whole ?? graph, edge)]),
      countUnits(edge.units),
    ]),
  );
}

const FILE_COLUMNS = ["path", "source", "header", "system", "missing", "bytes", "lines", "verdict"] as const;

/** A row for each file. Costs are those in the whole build. */
export function toFilesCsv(graph: Subgraph): Iterable<string> {
  const measures = graph.collapsed
    ? (["units"] as const)
    : (["units", "expandedBytes", "addedBytes"] as const);
  return csvTable(
    [...FILE_COLUMNS, ...measures],
    graph.files.map((file) => [
      ...FILE_COLUMNS.map((column) => file[column]),
      ...measures.map((measure) => FILE_MEASURES[measure](graph.whole ?? graph, file)),
    ]),
  );
}

type CsvCell = string | number | boolean | null;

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
