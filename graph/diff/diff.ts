import { byId } from "../../base/collections.ts";
import { isAbsolutePath } from "../../base/paths.ts";
import type { FileRecord, Snapshot } from "../../schema/snapshot.ts";
import { addedBytesOf } from "../cost/added.ts";
import { type CostTotals, costTotals, inputBytesOf, sortedBy } from "../cost/measures.ts";
import { countUnits } from "../unit-set.ts";

/** An include that only one of the graphs has. A directive that moved is not a change. */
export interface ChangedInclude {
  readonly from: string;
  readonly to: string;
  readonly line: number | null;
  /** In the graph that has it. */
  readonly addedBytes: number;
}

/** Over all files, `bytes` adds up to the growth. */
interface ChangedInput {
  readonly path: string;
  readonly oldUnits: number;
  readonly newUnits: number;
  readonly bytes: number;
}

type CauseKind = "include_added" | "include_removed" | "file_resized" | "units_changed";

/** An edit and its effect in isolation. Causes can overlap or mask each other, so they need not add up. */
export interface Cause {
  readonly kind: CauseKind;
  readonly path: string;
  readonly line: number | null;
  /** The target of an include. */
  readonly to: string | null;
  readonly bytes: number;
}

export interface GraphDiff {
  readonly old: CostTotals;
  readonly new: CostTotals;
  readonly growthBytes: number;
  readonly addedFiles: readonly string[];
  readonly removedFiles: readonly string[];
  readonly addedIncludes: readonly ChangedInclude[];
  readonly removedIncludes: readonly ChangedInclude[];
  /** The largest first, as in `inputs`. */
  readonly causes: readonly Cause[];
  readonly inputs: readonly ChangedInput[];
}

/** One graph, keyed by the new graph's paths. */
interface Side {
  readonly files: ReadonlyMap<string, FileRecord>;
  readonly includes: ReadonlyMap<string, ChangedInclude>;
  /** For each source, its number of units and what they read. */
  readonly sources: ReadonlyMap<string, { units: number; bytes: number }>;
}

export function diffGraphs(oldGraph: Snapshot, newGraph: Snapshot): GraphDiff {
  const old = sideOf(oldGraph, pathsInNew(oldGraph, newGraph));
  const next = sideOf(
    newGraph,
    newGraph.files.map((file) => file.path),
  );
  const addedIncludes = onlyIn(next.includes, old.includes).map(([, include]) => include);
  const removedIncludes = onlyIn(old.includes, next.includes).map(([, include]) => include);
  const paths = [...new Set([...old.files.keys(), ...next.files.keys()])];
  const causes = [
    ...includeCauses("include_added", addedIncludes, old),
    ...includeCauses("include_removed", removedIncludes, next),
    ...paths.flatMap((path) => fileCauses(path, old, next)),
  ];
  return {
    old: costTotals(oldGraph),
    new: costTotals(newGraph),
    growthBytes: inputBytesOf(newGraph.files) - inputBytesOf(oldGraph.files),
    addedFiles: onlyIn(next.files, old.files).map(([path]) => path),
    removedFiles: onlyIn(old.files, next.files).map(([path]) => path),
    addedIncludes,
    removedIncludes,
    causes: largestFirst(causes),
    inputs: largestFirst(paths.map((path) => changedInput(path, old.files.get(path), next.files.get(path)))),
  };
}

function sideOf(snapshot: Snapshot, paths: readonly string[]): Side {
  const added = addedBytesOf(snapshot);
  const includes = new Map<string, ChangedInclude>();
  for (const edge of snapshot.includes) {
    const [from, to] = [byId(paths, edge.from), byId(paths, edge.to)];
    const { line, addedBytes } = includes.get(`${from}\0${to}`) ?? { line: edge.line, addedBytes: 0 };
    includes.set(`${from}\0${to}`, {
      from,
      to,
      line,
      addedBytes: addedBytes + (added.includes[edge.id] ?? 0),
    });
  }
  const sources = new Map<string, { units: number; bytes: number }>();
  for (const { id, source } of snapshot.units) {
    const { units, bytes } = sources.get(byId(paths, source)) ?? { units: 0, bytes: 0 };
    sources.set(byId(paths, source), { units: units + 1, bytes: bytes + (added.units[id] ?? 0) });
  }
  return { files: new Map(snapshot.files.map((file) => [byId(paths, file.id), file])), includes, sources };
}

function onlyIn<Value>(
  these: ReadonlyMap<string, Value>,
  others: ReadonlyMap<string, Value>,
): [string, Value][] {
  return [...these].filter(([key]) => !others.has(key));
}

/** Skips includes in files that the other graph lacks: the cause is whatever brought that file in. */
function includeCauses(kind: CauseKind, includes: readonly ChangedInclude[], other: Side): Cause[] {
  const sign = kind === "include_added" ? 1 : -1;
  return includes
    .filter(({ from }) => other.files.has(from))
    .map(({ from, to, line, addedBytes }) => ({ kind, path: from, line, to, bytes: sign * addedBytes }));
}

function fileCauses(path: string, old: Side, next: Side): Cause[] {
  const [before, after] = [old.files.get(path), next.files.get(path)];
  const [was, is] = [old.sources.get(path), next.sources.get(path)];
  const cause = (kind: CauseKind, bytes: number): Cause[] => [{ kind, path, line: null, to: null, bytes }];
  if (was?.units !== is?.units) return cause("units_changed", (is?.bytes ?? 0) - (was?.bytes ?? 0));
  if (before === undefined || after === undefined) return [];
  return cause(
    "file_resized",
    (after.bytes - before.bytes) * Math.min(countUnits(before.units), countUnits(after.units)),
  );
}

function changedInput(path: string, before?: FileRecord, after?: FileRecord): ChangedInput {
  const [oldUnits, newUnits] = [before ? countUnits(before.units) : 0, after ? countUnits(after.units) : 0];
  return {
    path,
    oldUnits,
    newUnits,
    bytes: newUnits * (after?.bytes ?? 0) - oldUnits * (before?.bytes ?? 0),
  };
}

function largestFirst<Item extends { readonly bytes: number }>(items: readonly Item[]): Item[] {
  return sortedBy(
    items.filter(({ bytes }) => bytes !== 0),
    ({ bytes }) => Math.abs(bytes),
  );
}

/**
 * For each file of the old graph, its path in the new one. Paths inside the root need no change. A file outside it,
 * such as a generated header, is also looked for at the same place relative to the build folder or to the root.
 */
function pathsInNew(old: Snapshot, next: Snapshot): string[] {
  const present = new Set(next.files.map((file) => file.path));
  const taken = new Set(old.files.map((file) => file.path));
  const [oldRoot, newRoot] = [old.root.split(/[\\/]/), next.root.split(/[\\/]/)];
  const anchors = [
    [buildFolder(old), buildFolder(next)],
    [oldRoot, newRoot],
  ] as const;
  return old.files.map(({ path, missing }) => {
    if (present.has(path) || missing) return path;
    const parts = isAbsolutePath(path) ? path.split("/") : [...oldRoot, ...path.split("/")];
    const moved = anchors
      .map(([from, to]) => {
        const shared = sharedLength(from, parts);
        const whole = [
          ...to.slice(0, Math.max(0, to.length - (from.length - shared))),
          ...parts.slice(shared),
        ];
        return whole.slice(sharedLength(newRoot, whole) === newRoot.length ? newRoot.length : 0).join("/");
      })
      .find((candidate) => present.has(candidate) && !taken.has(candidate));
    if (moved !== undefined) taken.add(moved);
    return moved ?? path;
  });
}

/** The common parent of all working directories, as path segments. */
function buildFolder({ units }: Snapshot): string[] {
  const [first = [], ...rest] = [...new Set(units.map((unit) => unit.directory))].map((folder) =>
    folder.split(/[\\/]/),
  );
  return rest.reduce((common, parts) => common.slice(0, sharedLength(common, parts)), first);
}

function sharedLength(left: readonly string[], right: readonly string[]): number {
  const differing = left.findIndex((part, index) => part !== right[index]);
  return differing < 0 ? left.length : differing;
}
