import { printableLines } from "../../../schema/printable.ts";
import { documentOf } from "./document.ts";
import type { Subgraph } from "./subgraph.ts";

/** One record a line, in pieces: the unit lists of a large graph do not fit in one string. */
export function* toJson(graph: Subgraph): Generator<string> {
  const { head, lists } = documentOf(graph);
  yield printableLines(JSON.stringify(head)).slice(0, -1);
  for (const [key, records] of Object.entries(lists)) {
    yield `,\n"${key}":[`;
    let separator = "";
    for (const record of records) {
      yield `${separator}\n${printableLines(JSON.stringify(record))}`;
      separator = ",";
    }
    yield "\n]";
  }
  yield "}\n";
}
