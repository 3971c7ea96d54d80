import { stringify } from "yaml";
import { compareText } from "../../../base/collections.ts";
import { adjacencyAmong } from "../../../graph/spread.ts";
import { hasUnit } from "../../../graph/unit-set.ts";
import type { IncludeRecord } from "../../../schema/snapshot.ts";
import { pathsIn, type Subgraph } from "./subgraph.ts";

/** The `depdata.yaml` of deptools: an entry for each unit, and one for each header. */
export function* toDepdata(graph: Subgraph): Generator<string> {
  const pathOf = pathsIn(graph);
  const edgesAt = adjacencyAmong(graph.includes, "includes");
  const listed = new Set(graph.files.map((file) => file.id));
  const entry = (file: number, edges: readonly IncludeRecord[], object?: string | null): object => ({
    name: pathOf(file),
    ...(object && { object }),
    ...(edges.length > 0 && {
      includes: [...new Set(edges.map((edge) => pathOf(edge.to)))].sort(compareText),
    }),
  });
  const sources = graph.collapsed
    ? graph.files.filter((folder) => folder.source).map(({ id }) => entry(id, edgesAt(id)))
    : graph.units
        .filter((unit) => listed.has(unit.source))
        .map(({ id, source, object }) =>
          entry(
            source,
            edgesAt(source).filter((edge) => hasUnit(edge.units, id)),
            object,
          ),
        );
  const headers = graph.files.filter((file) => file.header).map(({ id }) => entry(id, edgesAt(id)));
  // Its readers follow YAML 1.1, in which a header named `on` needs quotes.
  yield stringify({ source_files: sources, headers }, { version: "1.1", lineWidth: 0 });
}
