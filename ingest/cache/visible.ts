// A unit goes stale when a name that it looks for appears or disappears in a folder where it looks. Asking for every
// name in every folder would take a million calls on a large build, so folders are listed and matched with a tree of
// all the names.
import { type Dirent, lstatSync, readdirSync, type Stats } from "node:fs";
import { dirname } from "node:path";
import { remember } from "../../graph/lookup.ts";
import { inFolder, realPathSoFar, statusOf } from "../sources/paths.ts";
import { toBytes } from "../sources/raw-text.ts";

/** For each folder, the names that exist in it, each with what else would change its meaning. */
export type Visible = Record<string, Record<string, string>>;

/** Stands for an entry that came while the run was under way, and equals no later state. */
const UNSETTLED = "?";

interface NameTree {
  /** The names that end here. */
  readonly names: string[];
  /** By the next part of the path, in lower case since some file systems ignore case. */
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
      node = remember(node.next, part, (): NameTree => ({ names: [], next: new Map() }));
    }
    node.names.push(name);
  }
  return top;
}

/** How a folder or a symlink was when it was looked at. While all of them are the same, so is what is visible. */
export type Marks = Record<"folders" | "links", Record<string, string>>;

/** A second change this soon after the first may leave a coarse time stamp as it was. */
export const COARSEST_CLOCK = 2000;

function markOf(status: Stats | undefined): string {
  return status === undefined ? "" : `${status.ino}@${status.ctimeMs}`;
}

export function marksHold({ folders, links }: Marks): boolean {
  return (
    Object.entries(folders).every(([folder, mark]) => markOf(statusOf(folder)) === mark) &&
    Object.entries(links).every(([link, target]) => realPathSoFar(link) === target)
  );
}

/** Lists each folder once in a run. */
export class Listings {
  /** For each real file that a symlink was seen to name, the folders of those links. */
  readonly linkFolders = new Map<string, Set<string>>();
  readonly marks: Marks = { folders: {}, links: {} };
  readonly #startedAt: number;
  readonly #entries = new Map<string, readonly (readonly [part: string, entry: Dirent])[]>();
  readonly #unsettled = new Set<string>();

  constructor(startedAt: number) {
    this.#startedAt = startedAt;
  }

  /** The names of the tree that exist in a folder. */
  visibleIn(
    folder: string,
    tree: NameTree,
    found: Record<string, string> = Object.create(null),
    trail = "",
  ): Record<string, string> {
    const above = tree.next.get("..");
    if (above !== undefined)
      this.visibleIn(inFolder(folder, ".."), above, found, `${trail}^${realPathSoFar(folder)}`);
    for (const [part, entry] of this.#list(folder)) {
      const node = tree.next.get(part);
      if (node === undefined) continue;
      const meaning = trail + this.#meaningOf(folder, entry, part);
      if (!entry.isDirectory()) for (const name of node.names) found[name] = (found[name] ?? "") + meaning;
      if (node.next.size > 0 && !entry.isFile())
        this.visibleIn(inFolder(folder, entry.name), node, found, meaning);
    }
    return found;
  }

  #meaningOf(folder: string, entry: Dirent, part: string): string {
    const spelled = entry.name === part ? "" : `/${entry.name}`;
    const mark =
      this.#unsettled.has(folder) && this.#isNew(inFolder(folder, entry.name))
        ? UNSETTLED + this.#startedAt
        : "";
    if (!entry.isSymbolicLink()) return spelled + mark;
    const path = inFolder(folder, entry.name);
    const target = realPathSoFar(path);
    this.marks.links[path] = target;
    remember(this.linkFolders, target, () => new Set<string>()).add(dirname(path));
    return `${spelled}>${target}${mark}`;
  }

  #isNew(path: string): boolean {
    const status = lstatSync(toBytes(path), { throwIfNoEntry: false });
    return status === undefined || (!status.isDirectory() && status.ctimeMs > this.#startedAt);
  }

  #list(folder: string): readonly (readonly [string, Dirent])[] {
    return remember(this.#entries, folder, () => {
      const status = statusOf(folder);
      const changedAt = status?.ctimeMs ?? 0;
      this.marks.folders[folder] = changedAt > this.#startedAt - COARSEST_CLOCK ? UNSETTLED : markOf(status);
      if (changedAt > this.#startedAt) this.#unsettled.add(folder);
      if (status === undefined) return [];
      try {
        return readdirSync(toBytes(folder), { withFileTypes: true }).map((entry) => [
          entry.name.toLowerCase(),
          entry,
        ]);
      } catch {
        return [];
      }
    });
  }
}
