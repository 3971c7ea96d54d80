import { FORMAT_VERSION, type Snapshot } from "../../schema/snapshot.ts";
import { byId } from "../lookup.ts";
import { unitIds } from "../unit-set.ts";

/** One record a line, in pieces: the unit lists of a large graph do not fit in one string. */
export function* toJson(snapshot: Snapshot): Generator<string> {
  const { root, createdAt, skipped } = snapshot;
  const pathOf = (file: number): string => byId(snapshot.files, file).path;
  yield JSON.stringify({ formatVersion: FORMAT_VERSION, root, createdAt, skipped }).slice(0, -1);
  yield* list("files", snapshot.files, ({ id, units, ...file }) => file);
  yield* list("units", snapshot.units, ({ id, source, ...unit }) => ({
    id,
    source: pathOf(source),
    ...unit,
  }));
  yield* list("includes", snapshot.includes, ({ id, from, to, units, ...include }) => ({
    from: pathOf(from),
    to: pathOf(to),
    ...include,
    units: unitIds(units),
  }));
  yield* list("diagnostics", snapshot.diagnostics, ({ units, ...problem }) => ({
    ...problem,
    units: unitIds(units),
  }));
  yield "}\n";
}

function* list<Item>(key: string, items: readonly Item[], shape: (item: Item) => unknown): Generator<string> {
  yield `,\n"${key}":[`;
  for (const [index, item] of items.entries())
    yield `${index === 0 ? "" : ","}\n${JSON.stringify(shape(item))}`;
  yield "\n]";
}
