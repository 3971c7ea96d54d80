import { documentOf } from "./document.ts";
import type { Subgraph } from "./subgraph.ts";

/** What JSON leaves as it is, and YAML 1.1 or 1.2 refuses or takes for a line break. */
const UNSAFE = /[\u007f-\u009f\u2028\u2029\ufeff\ufffe\uffff]/g;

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
  const escaped = (character: string): string =>
    `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return Object.entries(record)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${key}: ${JSON.stringify(value).replace(UNSAFE, escaped)}`);
}
