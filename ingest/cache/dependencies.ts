// Besides its command, a cached trace depends on the files that it read and on which include names resolve.
import { dirname, isAbsolute } from "node:path";
import { getOrCreate } from "../../base/collections.ts";
import { statusOf } from "../../base/host/paths.ts";
import { intersect, unite, unitSetOf } from "../../graph/unit-set.ts";
import type { UnitSet } from "../../schema/unit-set.ts";
import type { Search, TracedInclude } from "../../toolchain/dialects/trace.ts";
import type { FileFacts, FileIndex } from "../../toolchain/source/file-index.ts";
import type { TableEdge } from "../trace-table.ts";
import {
  type Listings,
  type Marks,
  marksUnchanged,
  nameTree,
  type ResolvableNames,
  TIMESTAMP_RESOLUTION,
} from "./resolvable-names.ts";

export interface UnitInputs {
  /** The real path of the source. */
  readonly source: string;
  readonly search: Search;
}

interface CachedTraces {
  readonly units: readonly (UnitInputs | undefined)[];
  readonly edges: readonly TableEdge[];
}

export interface Dependencies {
  readonly files: readonly (readonly [path: string, facts: FileFacts])[];
  readonly names: readonly string[];
  readonly visible: ResolvableNames;
  readonly marks: Marks;
}

export interface Disk {
  readonly files: FileIndex;
  readonly listings: Listings;
  /** When the run began, in milliseconds. */
  readonly startedAt: number;
}

/** The key in `ResolvableNames` for absolute names. */
const ANYWHERE = "";

const nameOf = ({ kind, spelling }: TracedInclude): string =>
  kind === "forced" ? spelling : spelling.slice(1, -1);

export function dependenciesOf({ units, edges }: CachedTraces, disk: Disk): Dependencies {
  const paths = new Set<string>();
  const names = new Set<string>();
  const folders = new Set<string>();
  for (const { include } of edges) {
    names.add(nameOf(include));
    if (!include.missing) paths.add(include.to);
  }
  for (const unit of units) if (unit !== undefined) paths.add(unit.source);
  for (const { folders: searched, tested } of new Set(units.flatMap((unit) => unit?.search ?? []))) {
    for (const folder of searched) folders.add(folder);
    for (const name of tested) names.add(name);
  }
  for (const path of paths) folders.add(dirname(path));

  const resolveIn = nameResolver([...names], disk.listings);
  const resolvable: ResolvableNames = Object.fromEntries(
    [ANYWHERE, ...folders].map((folder) => [folder, resolveIn(folder)]),
  );
  // A header opened through a symlink searches the link's folder for quoted includes.
  for (const [target, linkFolders] of disk.listings.linkFolders) {
    for (const folder of paths.has(target) ? linkFolders : []) resolvable[folder] ??= resolveIn(folder);
  }
  return {
    files: [...paths].map((path) => [path, trusted(disk.files.at(path).facts, disk)]),
    names: [...names],
    visible: resolvable,
    marks: disk.listings.marks,
  };
}

/** A file that changed during the run may not be what the compiler read. */
function trusted(facts: FileFacts, { startedAt }: Disk): FileFacts {
  if (facts.changedAt > startedAt) return { ...facts, changedAt: -1, digest: "changed during the run" };
  return facts.changedAt > startedAt - TIMESTAMP_RESOLUTION ? { ...facts, changedAt: -1 } : facts;
}

function nameResolver(
  names: readonly string[],
  listings: Listings,
): (folder: string) => Record<string, string> {
  const absolute = nameTree(names.filter((name) => isAbsolute(name)));
  const relative = nameTree(names.filter((name) => !isAbsolute(name)));
  return (folder) => {
    if (folder === ANYWHERE) return listings.resolvableIn("/", absolute);
    const found = listings.resolvableIn(folder, relative);
    // Retargeting a symlinked folder changes what every name in it resolves to.
    const real = Object.keys(found).length > 0 ? listings.realPathOf(folder) : folder;
    if (real !== folder) for (const name in found) found[name] += `@${real}`;
    return found;
  };
}

/** The units whose cached traces may be out of date. */
export function staleUnits(cached: CachedTraces, before: Dependencies, disk: Disk): UnitSet {
  const edited = new Set(
    before.files.filter(([path, facts]) => isEdited(path, facts, disk.files)).map(([path]) => path),
  );
  disk.listings.recall(before.marks);
  const changed = marksUnchanged(before.marks)
    ? new Map<string, string[]>()
    : changedNames(before, disk.listings);
  const unitsWhere = (holds: (unit: UnitInputs) => boolean): UnitSet =>
    unitSetOf(cached.units.flatMap((unit, index) => (unit !== undefined && holds(unit) ? index : [])));
  const searching = new Map<string, UnitSet>();
  const unitsSearching = (folder: string): UnitSet =>
    getOrCreate(searching, folder, () => unitsWhere(({ search }) => search.folders.includes(folder)));

  const stale = new Set([
    unitsWhere(
      ({ source, search }) =>
        edited.has(source) || (changed.size > 0 && search.tested.some((name) => changed.has(name))),
    ),
  ]);
  for (const { include, units } of edited.size + changed.size > 0 ? cached.edges : []) {
    if (!include.missing && edited.has(include.to)) stale.add(units);
    for (const folder of changed.get(nameOf(include)) ?? []) {
      const isBeside =
        folder === dirname(include.from) || disk.listings.linkFolders.get(include.from)?.has(folder);
      const always = folder === ANYWHERE || (isBeside && !include.spelling.startsWith("<"));
      stale.add(always ? units : intersect(units, unitsSearching(folder)));
    }
  }
  return unite([...stale]);
}

/** A new time stamp alone is not an edit. */
function isEdited(path: string, facts: FileFacts, files: FileIndex): boolean {
  const status = statusOf(path);
  if (status === undefined) return true;
  const { ctimeMs, size, dev, ino } = status;
  if (ctimeMs === facts.changedAt && size === facts.bytes && `${dev}:${ino}` === facts.inode)
    files.at(path).assume(facts);
  return files.at(path).facts.digest !== facts.digest;
}

/** Maps each name that now resolves differently to the folders in which it does. */
function changedNames(
  { names, visible: resolvable }: Dependencies,
  listings: Listings,
): Map<string, string[]> {
  const resolveIn = nameResolver(names, listings);
  const changed = new Map<string, string[]>();
  for (const [folder, before] of Object.entries(resolvable)) {
    const now = resolveIn(folder);
    const differing = [
      ...Object.keys(before).filter((name) => before[name] !== now[name]),
      ...Object.keys(now).filter((name) => !Object.hasOwn(before, name)),
    ];
    for (const name of differing) getOrCreate(changed, name, (): string[] => []).push(folder);
  }
  return changed;
}
