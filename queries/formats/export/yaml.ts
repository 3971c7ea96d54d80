import { printableLines } from "../../../schema/printable.ts";
import { documentOf } from "./document.ts";
import type { Subgraph } from "./subgraph.ts";

/** Block lists of records whose values are written as in JSON, so that it streams, and is read again as fast. */
export function* toYaml(graph: Subgraph): Generator<string> {
  const { head, lists } = documentOf(graph);
  yield `${fields(head).join("\n")}\n`;
  for (const [key, records] of Object.entries(lists)) {
    let heading = `${key}:\n`;
    for (const record of records) {
      yield `${heading}  - ${fields(record).join("\n    ")}\n`;
      heading = "";
    }
    if (heading !== "") yield `${key}: []\n`;
  }
}

function fields(record: object): string[] {
  return Object.entries(record)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${key}: ${printableLines(JSON.stringify(value))}`);
}
