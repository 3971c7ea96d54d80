import { countUnits } from "../../../graph/unit-set.ts";
import { printable } from "../../../schema/printable.ts";
import type { Subgraph } from "./subgraph.ts";

const KEYS = {
  node: {
    path: "string",
    source: "boolean",
    header: "boolean",
    system: "boolean",
    missing: "boolean",
    bytes: "long",
    lines: "long",
    units: "int",
    verdict: "string",
  },
  edge: { line: "int", spelling: "string", kind: "string", units: "int", count: "int" },
};

export function* toGraphml(graph: Subgraph): Generator<string> {
  yield '<?xml version="1.0" encoding="UTF-8"?>\n<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n';
  for (const [owner, keys] of Object.entries(KEYS)) {
    for (const [name, type] of Object.entries(keys)) {
      yield `  <key id="${owner}.${name}" for="${owner}" attr.name="${name}" attr.type="${type}"/>\n`;
    }
  }
  yield '  <graph id="includes" edgedefault="directed">\n';
  for (const file of graph.files) {
    yield `    <node id="n${file.id}">${data("node", { ...file, units: countUnits(file.units) })}</node>\n`;
  }
  for (const edge of graph.includes) {
    const values = data("edge", { ...edge, units: countUnits(edge.units) });
    yield `    <edge id="e${edge.id}" source="n${edge.from}" target="n${edge.to}">${values}</edge>\n`;
  }
  yield "  </graph>\n</graphml>\n";
}

function data(owner: keyof typeof KEYS, record: Record<string, unknown>): string {
  return Object.keys(KEYS[owner])
    .filter((name) => (record[name] ?? "") !== "")
    .map((name) => `<data key="${owner}.${name}">${escaped(String(record[name]))}</data>`)
    .join("");
}

function escaped(text: string): string {
  return printable(text).replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}
