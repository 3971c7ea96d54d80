import { unitIds } from "../../../graph/unit-set.ts";
import { printableLines } from "../../../schema/printable.ts";
import { FORMAT_VERSION } from "../../../schema/snapshot.ts";
import { pathsIn, type Subgraph } from "./subgraph.ts";

/** What the JSON and the YAML export hold. Records are made one at a time: their unit lists are long. */
interface GraphDocument {
  readonly head: object;
  readonly lists: Record<string, Iterable<object>>;
}

function documentOf(graph: Subgraph): GraphDocument {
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
