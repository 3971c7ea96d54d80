import { printable } from "../../../schema/printable.ts";
import { linksOf, pathsIn, type Subgraph } from "./subgraph.ts";

export function* toDot(graph: Subgraph): Generator<string> {
  const pathOf = pathsIn(graph);
  yield 'digraph includes {\n  rankdir=LR;\n  node [shape=box, fontname="Helvetica"];\n';
  for (const { path, source, system, missing } of graph.files) {
    yield `  ${quoted(path)}${attributes([
      // Graphviz reads entities and backslashes in a label, and takes a name that starts with % for one of its own.
      /[&\\%\p{Cc}]/u.test(path) && `label=${quoted(path.replaceAll("&", "&amp;"))}`,
      graph.collapsed && "shape=folder",
      missing ? "style=dashed, color=red" : source && "style=bold",
      system && "color=gray50, fontcolor=gray40",
    ])};\n`;
  }
  for (const { from, to, count, forced } of linksOf(graph)) {
    const marks = attributes([graph.collapsed && `label=${count}`, forced && "style=dotted"]);
    yield `  ${quoted(pathOf(from))} -> ${quoted(pathOf(to))}${marks};\n`;
  }
  yield "}\n";
}

function quoted(text: string): string {
  return `"${printable(text).replace(/["\\]/g, "\\$&")}"`;
}

function attributes(all: readonly (string | false | undefined)[]): string {
  const given = all.filter(Boolean);
  return given.length === 0 ? "" : ` [${given.join(", ")}]`;
}
