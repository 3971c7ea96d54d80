import { printable } from "../../../schema/printable.ts";
import { linksOf, type Subgraph, WARNING_COMMENT } from "./subgraph.ts";

/** Mermaid's default for `maxEdges`. */
const MAX_EDGES = 500;

export function* toMermaid(graph: Subgraph): Generator<string> {
  yield "flowchart LR\n";
  const links = [...linksOf(graph)];
  if (links.length > MAX_EDGES)
    yield `${WARNING_COMMENT}Mermaid refuses more than ${MAX_EDGES} edges by default, and this graph has ${links.length}\n`;
  for (const { id, path, source, system, missing } of graph.files) {
    const kind = missing ? ":::missing" : system ? ":::system" : source ? ":::source" : "";
    yield `  n${id}["${label(path)}"]${kind}\n`;
  }
  for (const { from, to, count, forced } of links) {
    yield `  n${from} ${forced ? "-.->" : "-->"}${graph.collapsed ? `|${count}|` : ""} n${to}\n`;
  }
  yield "  classDef source stroke-width:3px\n  classDef system opacity:0.6\n";
  yield "  classDef missing stroke:red,stroke-dasharray:4\n";
}

/** Labels are read as Markdown and HTML. An underscore is safe within a word. */
function label(path: string): string {
  return printable(path).replace(
    /[^\p{L}\p{N}./_-]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu,
    (character) => `#${character.codePointAt(0)};`,
  );
}
