import { unitIds } from "../../../graph/unit-set.ts";
import { FORMAT_VERSION } from "../../../schema/snapshot.ts";
import { pathsIn, type Subgraph } from "./subgraph.ts";

/** What the JSON and the YAML export hold. Records are made one at a time: their unit lists are long. */
export interface GraphDocument {
  readonly head: object;
  readonly lists: Record<string, Iterable<object>>;
}

export function documentOf(graph: Subgraph): GraphDocument {
  const { root, createdAt, skipped, shards, whole, collapsed } = graph;
  const pathOf = pathsIn(graph);
  return {
    head: {
      formatVersion: FORMAT_VERSION,
      root,
      createdAt,
      skipped,
      ...(shards && { shards }),
      ...(whole && { subset: true }),
      ...(collapsed && { collapsed }),
    },
    lists: {
      files: shaped(graph.files, ({ id, units, ...file }) => file),
      units: shaped(graph.units, ({ id, source, ...unit }) => ({ id, source: pathOf(source), ...unit })),
      includes: shaped(graph.includes, ({ from, to, line, spelling, kind, count, units }) => ({
        from: pathOf(from),
        to: pathOf(to),
        ...(collapsed ? { count } : { line, spelling, kind }),
        units: unitIds(units),
      })),
      diagnostics: shaped(graph.diagnostics, ({ units, ...problem }) => ({
        ...problem,
        units: unitIds(units),
      })),
      checks: graph.checks,
    },
  };
}

function* shaped<Item>(items: readonly Item[], shape: (item: Item) => object): Generator<object> {
  for (const item of items) yield shape(item);
}
