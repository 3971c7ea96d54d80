import { byId, compareText, getOrCreate } from "../../../base/collections.ts";
import { foldersOf } from "../../../base/paths.ts";
import { hasUnit, intersect, isEmpty, unite, unitSetOf } from "../../../graph/unit-set.ts";
import type { FileRecord, IncludeRecord, Snapshot } from "../../../schema/snapshot.ts";
import type { UnitSet } from "../../../schema/unit-set.ts";

/** What is exported: a snapshot, or some of its records with the ids that they have there. */
export interface Subgraph extends Snapshot {
  /** The snapshot that it is a part of. */
  readonly whole?: Snapshot;
  /** Whether each of its files is a folder. */
  readonly collapsed?: boolean;
  /** Between folders, `count` is the number of directives behind an edge. */
  readonly includes: readonly (IncludeRecord & { readonly count?: number })[];
}

/** Also knows the sources of units that are not among a subgraph's files. */
export function pathsIn(graph: Subgraph): (file: number) => string {
  return (file) => byId((graph.whole ?? graph).files, file).path;
}

/** Some files, the includes between them, and the units that reach them; or just what one unit has of these. */
export function subgraphOf(whole: Snapshot, chosen: readonly FileRecord[], unit?: number | null): Subgraph {
  const only = unit == null ? undefined : unitSetOf([unit]);
  const files = only === undefined ? chosen : narrowed(chosen, only);
  const units = unite(files.map((file) => file.units));
  const ids = new Set(files.map((file) => file.id));
  const paths = new Set(files.map((file) => file.path));
  const includes = whole.includes.filter(({ from, to }) => ids.has(from) && ids.has(to));
  return {
    ...whole,
    whole,
    files,
    units: whole.units.filter(({ id }) => hasUnit(units, id)),
    includes: only === undefined ? includes : narrowed(includes, only),
    diagnostics: narrowed(whole.diagnostics, units).filter(({ place }) => !place || paths.has(place.path)),
    checks: whole.checks.filter(({ path }) => paths.has(path)),
  };
}

function narrowed<Item extends { readonly units: UnitSet }>(items: readonly Item[], units: UnitSet): Item[] {
  return items
    .map((item) => ({ ...item, units: intersect(item.units, units) }))
    .filter((item) => !isEmpty(item.units));
}

/**
 * A node for each folder, and an edge for all includes from one folder into another. The folders are those down to a
 * number of levels, or the listed ones, which are written as `FileFilter` has them.
 */
export function collapseToFolders(graph: Subgraph, chosen: number | readonly string[]): Subgraph {
  const nameOf =
    typeof chosen === "number" ? (file: FileRecord) => folderName(file, chosen) : nearestOf(chosen);
  const members = new Map<string, FileRecord[]>();
  for (const file of graph.files) {
    const name = nameOf(file);
    if (name !== undefined) getOrCreate(members, name, () => []).push(file);
  }
  const folders = [...members].sort(([left], [right]) => compareText(left, right));
  const folderOf = new Map(folders.flatMap(([, files], id) => files.map((file) => [file.id, id])));
  const behind = new Map<number, IncludeRecord[]>();
  for (const edge of graph.includes) {
    const [from, to] = [folderOf.get(edge.from), folderOf.get(edge.to)];
    if (from !== undefined && to !== undefined && from !== to)
      getOrCreate(behind, from * folders.length + to, () => []).push(edge);
  }
  return {
    ...graph,
    whole: undefined,
    collapsed: true,
    files: folders.map(([path, files], id) => ({
      id,
      path,
      source: files.some((file) => file.source),
      header: files.some((file) => file.header),
      system: files.every((file) => file.system),
      missing: files.every((file) => file.missing),
      bytes: files.reduce((sum, file) => sum + file.bytes, 0),
      lines: files.reduce((sum, file) => sum + file.lines, 0),
      verdict: null,
      units: unite(files.map((file) => file.units)),
    })),
    units: [],
    includes: [...behind]
      .sort(([left], [right]) => left - right)
      .map(([pair, edges], id) => ({
        id,
        from: Math.floor(pair / folders.length),
        to: pair % folders.length,
        line: null,
        spelling: "",
        kind: "include",
        units: unite(edges.map((edge) => edge.units)),
        count: edges.length,
      })),
    diagnostics: [],
    checks: [],
  };
}

/** Finds the innermost of some folders that holds a file. */
function nearestOf(folders: readonly string[]): (file: FileRecord) => string | undefined {
  const listed = new Set(folders);
  return ({ path, missing }) => {
    const above = [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index + 1)).reverse();
    return missing ? undefined : [`${above[0] ?? ""}*`, ...above].find((folder) => listed.has(folder));
  };
}

function folderName({ path, missing }: FileRecord, depth: number): string {
  if (missing) return "(missing)";
  const folders = foldersOf(path).filter((folder) => folder !== "/");
  return `${folders.slice(0, depth).at(-1) ?? (path.startsWith("/") ? "" : ".")}/`;
}

export interface Link {
  readonly from: number;
  readonly to: number;
  /** The directives behind it. */
  readonly count: number;
  /** Whether all of them are forced includes. */
  readonly forced: boolean;
}

/** One link for each pair of files, for a drawing. */
export function linksOf({ includes }: Subgraph): Link[] {
  const links = new Map<string, Link>();
  for (const { from, to, kind, count = 1 } of includes) {
    const earlier = links.get(`${from} ${to}`) ?? { count: 0, forced: true };
    links.set(`${from} ${to}`, {
      from,
      to,
      count: earlier.count + count,
      forced: earlier.forced && kind === "forced",
    });
  }
  return [...links.values()];
}

/** Starts a piece of the text that is a warning to its reader. */
export const WARNING_COMMENT = "  %% warning: ";
