// A unit goes stale when an include name appears in or disappears from a folder on its search path. A stat for each
// name and folder would be a million calls on a large build, so folder listings are matched against a trie of names.
import { lstatSync, readdirSync, type Stats } from "node:fs";
import { dirname } from "node:path";
import { getOrCreate } from "../../base/collections.ts";
import { inFolder, realPathSoFar, statusOf } from "../../base/host/paths.ts";
import { toBytes } from "../../base/host/raw-text.ts";

/** For each folder, the include names that resolve in it, each with its letter case and symlink targets. */
export type ResolvableNames = Record<string, Record<string, string>>;

/** Marks an entry that changed during the run. It equals no later state. */
const CHANGED_DURING_RUN = "?";

/** A folder's entry: its name, after `d` for a folder, `l` for a symlink or `f` for anything else. */
type Entry = string;

/** Keyed by lower-case name. */
type Listing = ReadonlyMap<string, readonly Entry[]>;

interface NameTree {
  /** The names that end here. */
  readonly names: string[];
  /** Keyed by the next path component, in lower case since some file systems ignore case. */
  readonly next: Map<string, NameTree>;
}

export function nameTree(names: Iterable<string>): NameTree {
  const top: NameTree = { names: [], next: new Map() };
  for (const name of names) {
    let node = top;
    for (const part of name
      .toLowerCase()
      .split("/")
      .filter((text) => text !== "" && text !== ".")) {
      node = getOrCreate(node.next, part, (): NameTree => ({ names: [], next: new Map() }));
    }
    node.names.push(name);
  }
  return top;
}

/** Folder time stamps, listings and symlink targets. While these are unchanged, the same names resolve. */
export type Marks = Record<"folders" | "entries" | "links", Record<string, string>>;

/** In milliseconds. Two changes this close together may get the same time stamp. */
export const TIMESTAMP_RESOLUTION = 2000;

function markOf(status: Stats | undefined): string {
  return status === undefined ? "" : `${status.ino}@${status.ctimeMs}`;
}

export function marksUnchanged({ folders, links }: Marks): boolean {
  return (
    Object.entries(folders).every(([folder, mark]) => markOf(statusOf(folder)) === mark) &&
    Object.entries(links).every(([link, target]) => realPathSoFar(link) === target)
  );
}

/** Lists each folder once in a run. */
export class Listings {
  /** For each symlink target, the folders that hold links to it. */
  readonly linkFolders = new Map<string, Set<string>>();
  readonly marks: Marks = { folders: {}, entries: {}, links: {} };
  readonly #startedAt: number;
  readonly #entries = new Map<string, Listing>();
  readonly #realPaths = new Map<string, string>();
  readonly #changedDuringRun = new Set<string>();
  #earlier: Marks | undefined;

  constructor(startedAt: number) {
    this.#startedAt = startedAt;
  }

  /** Reuses an earlier run's listings of unchanged folders. */
  recall(earlier: Marks): void {
    this.#earlier = earlier;
  }

  /** The names of the tree that exist in a folder. */
  resolvableIn(
    folder: string,
    tree: NameTree,
    found: Record<string, string> = Object.create(null),
    trail = "",
  ): Record<string, string> {
    const above = tree.next.get("..");
    // Use the real path, so that a parent is listed once for all its subfolders.
    if (above !== undefined) this.resolvableIn(dirname(this.realPathOf(folder)), above, found, `${trail}^`);
    const listing = this.#list(folder);
    // Iterate over the smaller of the two: they usually differ widely in size.
    for (const part of (listing.size < tree.next.size ? listing : tree.next).keys()) {
      const node = tree.next.get(part);
      if (node === undefined) continue;
      for (const entry of listing.get(part) ?? []) {
        const meaning = trail + this.#meaningOf(folder, entry, part);
        if (entry[0] !== "d") for (const name of node.names) found[name] = (found[name] ?? "") + meaning;
        if (node.next.size > 0 && entry[0] !== "f")
          this.resolvableIn(inFolder(folder, entry.slice(1)), node, found, meaning);
      }
    }
    return found;
  }

  realPathOf(folder: string): string {
    return getOrCreate(this.#realPaths, folder, () => realPathSoFar(folder));
  }

  #meaningOf(folder: string, entry: Entry, part: string): string {
    const name = entry.slice(1);
    const spelled = name === part ? "" : `/${name}`;
    const path = inFolder(folder, name);
    const mark =
      this.#changedDuringRun.has(folder) && this.#isNew(path) ? CHANGED_DURING_RUN + this.#startedAt : "";
    if (entry[0] !== "l") return spelled + mark;
    const target = realPathSoFar(path);
    this.marks.links[path] = target;
    getOrCreate(this.linkFolders, target, () => new Set<string>()).add(dirname(path));
    return `${spelled}>${target}${mark}`;
  }

  #isNew(path: string): boolean {
    const status = lstatSync(toBytes(path), { throwIfNoEntry: false });
    return status === undefined || (!status.isDirectory() && status.ctimeMs > this.#startedAt);
  }

  #list(folder: string): Listing {
    return getOrCreate(this.#entries, folder, () => {
      const status = statusOf(folder);
      const changedAt = status?.ctimeMs ?? 0;
      this.marks.folders[folder] =
        changedAt > this.#startedAt - TIMESTAMP_RESOLUTION ? CHANGED_DURING_RUN : markOf(status);
      if (changedAt > this.#startedAt) this.#changedDuringRun.add(folder);
      const cached =
        this.#earlier?.folders[folder] === markOf(status) ? this.#earlier.entries[folder] : undefined;
      const entries = cached ?? (status === undefined ? "" : entriesOf(folder).join("/"));
      this.marks.entries[folder] = entries;
      const listing = new Map<string, Entry[]>();
      for (const entry of entries === "" ? [] : entries.split("/"))
        getOrCreate(listing, entry.slice(1).toLowerCase(), (): Entry[] => []).push(entry);
      return listing;
    });
  }
}

function entriesOf(folder: string): Entry[] {
  try {
    return readdirSync(toBytes(folder), { withFileTypes: true }).map(
      (entry) => (entry.isDirectory() ? "d" : entry.isSymbolicLink() ? "l" : "f") + entry.name,
    );
  } catch {
    return [];
  }
}
