import { groupBy } from "./lists.ts";

/** A tree of items by path. Chains of single-child folders are collapsed. */
export interface Folder<Item> {
  /** Ends in `/`, or is empty for the top. */
  readonly path: string;
  readonly folders: readonly Folder<Item>[];
  /** Those directly in it. */
  readonly own: readonly Item[];
  readonly all: readonly Item[];
}

/** The deepest folder that holds all the items. An item whose path ends in `/` lies directly in that folder. */
export function folderTree<Item>(
  all: readonly Item[],
  pathOf: (item: Item) => string,
  path = "",
): Folder<Item> {
  const groups = groupBy(all, (item) => pathOf(item).slice(0, pathOf(item).indexOf("/", path.length) + 1));
  const own = groups.get("") ?? [];
  groups.delete("");
  const folders = [...groups].map(([below, items]) => folderTree(items, pathOf, below));
  const [only] = folders;
  return only !== undefined && only.all.length === all.length ? only : { path, folders, own, all };
}
