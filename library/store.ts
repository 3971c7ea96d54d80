import { createHash } from "node:crypto";
import { dirname, isAbsolute, join } from "node:path";
import { userCacheFolder } from "../base/host/folders.ts";
import { removeDrafts } from "../base/host/replace-file.ts";
import { UserError } from "../schema/diagnostic.ts";
import { openStore as openWholeStore, type StoreOptions, schemeOf } from "../store/open.ts";
import type { GraphView, Store } from "../store/store.ts";

export { DEFAULT_PROJECT } from "../store/neo4j/address.ts";
export { DEFAULT_FOLDER, type StoreOptions } from "../store/open.ts";

/** The part of `Store` that is stable API. */
export type PublicStore = Pick<Store, "location" | "save" | "close">;

/** Opens a folder or a Neo4j database. It does not connect yet. */
export const openStore: (options?: StoreOptions) => Promise<PublicStore> = openWholeStore;

export function wholeStore(store: PublicStore): Store {
  return store as Store;
}

/** In the store's folder or, for a store that has none, in the user's cache folder. */
export function cachePath({ location }: Store, name: string): string {
  if (isAbsolute(location)) return join(location, `${name}.cache`);
  const folder = createHash("sha256").update(location).digest("hex").slice(0, 16);
  return join(userCacheFolder(), folder, `${name}.cache`);
}

/** Deletes the temporary cache files of killed runs. */
export function clearCacheDrafts(store: Store): Promise<void> {
  return removeDrafts(dirname(cachePath(store, "")), (name) => name.endsWith(".cache"));
}

export function isDatabase(location: string): boolean {
  return schemeOf(location) !== undefined;
}

export async function viewIfAny(store: Store): Promise<GraphView | undefined> {
  try {
    return await store.view();
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}
