import { adjacencyOf } from "../../../graph/adjacency.ts";
import { components } from "../../../graph/components.ts";
import { keeping } from "../../../graph/spread.ts";
import { intersect, isEmpty, unite } from "../../../graph/unit-set.ts";
import { printable } from "../../../schema/printable.ts";
import { pathsIn, type Subgraph } from "./subgraph.ts";

/** A path a line, each after all that it includes, also through files that are left out. A cycle's files are together. */
export function* toOrder(graph: Subgraph): Generator<string> {
  const whole = graph.whole ?? graph;
  const units = unite(graph.files.map((file) => file.units));
  const edgesAt = keeping(adjacencyOf(whole, "includes"), (edge) => !isEmpty(intersect(edge.units, units)));
  const pathOf = pathsIn(graph);
  const listed = new Set(graph.files.map((file) => file.id));
  for (const file of components(whole.files.keys(), (id) => edgesAt(id).map((edge) => edge.to)).flat()) {
    if (listed.has(file)) yield `${printable(pathOf(file))}\n`;
  }
}
