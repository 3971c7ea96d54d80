import { createHash } from "node:crypto";
import { dirname, isAbsolute, join } from "node:path";
import { userCacheFolder } from "../base/host/folders.ts";
import { removeDrafts } from "../base/host/replace-file.ts";
import type { Store } from "../store/store.ts";

/** In the store's folder or, for a store that has none, in the user's cache folder. */
export function cachePath({ location }: Store, name: string): string {
  if (isAbsolute(location)) return join(location, `${name}.cache`);
  const folder = createHash("sha256").update(location).digest("hex").slice(0, 16);
  return join(userCacheFolder(), folder, `${name}.cache`);
}

/** Clears what runs left that were killed while they wrote one of the store's caches. */
export function clearCacheDrafts(store: Store): Promise<void> {
  return removeDrafts(dirname(cachePath(store, "")), (name) => name.endsWith(".cache"));
}
