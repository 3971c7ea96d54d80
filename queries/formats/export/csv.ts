import { FILE_MEASURES, INCLUDE_MEASURES } from "../../../graph/cost/measures.ts";
import { countUnits } from "../../../graph/unit-set.ts";
import { csvTable } from "./csv-table.ts";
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
