import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";

/** Returns whether it made it. Node's own recursive `mkdir` never ends where nothing can be made, as under /proc. */
export function makeFolder(folder: string): boolean {
  if (dirname(folder) !== folder && !existsSync(dirname(folder))) makeFolder(dirname(folder));
  try {
    mkdirSync(folder);
    return true;
  } catch (error) {
    if (existsSync(folder)) return false;
    throw error;
  }
}

/** A folder that this makes hides itself from git. One that was there is not touched. */
export function makeIgnoredFolder(folder: string): void {
  if (makeFolder(folder)) writeFileSync(join(folder, ".gitignore"), "*\n");
}

/** Ours, among the user's caches. */
export function userCacheFolder(): string {
  return join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "includemap");
}
