import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { UserError } from "../schema/diagnostic.ts";
import { EmbeddedStore } from "./embedded/embedded-store.ts";
import type { Store } from "./store.ts";

export const DEFAULT_FOLDER = ".includemap";

export interface StoreOptions {
  /** A folder. Without it, the nearest `.includemap` in or above the current folder, else a new one in it. */
  readonly store?: string;
}

export async function openStore(options: StoreOptions = {}): Promise<Store> {
  const location = options.store ?? nearestFolder(process.cwd());
  const scheme = /^([a-z][a-z0-9+]+):\/\//i.exec(location)?.[1];
  if (scheme !== undefined) {
    throw new UserError({
      code: "bad-store",
      message: `there is no store for ${scheme}:// addresses`,
      remedy: "give --store a folder",
    });
  }
  return new EmbeddedStore(resolve(location));
}

function nearestFolder(start: string): string {
  for (let folder = start; ; folder = dirname(folder)) {
    if (existsSync(join(folder, DEFAULT_FOLDER))) return join(folder, DEFAULT_FOLDER);
    if (dirname(folder) === folder) return join(start, DEFAULT_FOLDER);
  }
}
