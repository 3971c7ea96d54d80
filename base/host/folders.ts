import { type Dirent, existsSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { readdir } from "node:fs/promises";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { compareText } from "../collections.ts";

/** Returns true if it was created. Node's own recursive `mkdir` never ends where nothing can be made, as under /proc. */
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

/** A new folder gets a .gitignore. An existing one is not touched. */
export function makeIgnoredFolder(folder: string): void {
  if (makeFolder(folder)) writeFileSync(join(folder, ".gitignore"), "*\n");
}

/** includemap's folder in the user's cache. */
export function userCacheFolder(): string {
  return join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "includemap");
}

/** In the order of their names. Undefined if the folder cannot be listed. */
export function listFolder(folder: string): Dirent[] | undefined {
  try {
    return readdirSync(folder, { withFileTypes: true }).sort((left, right) =>
      compareText(left.name, right.name),
    );
  } catch {
    return undefined;
  }
}

/** Treats an unreadable folder as empty. */
export function entriesOf(folder: string): Dirent[] {
  return listFolder(folder) ?? [];
}

/** The sorted paths of the files under a folder. It enters no hidden folder, no link and none that it cannot read. */
export async function filesUnder(root: string): Promise<string[]> {
  const paths: string[] = [];
  const walk = async (folder: string): Promise<void> => {
    const entries = await readdir(join(root, folder), { withFileTypes: true }).catch(() => []);
    for (const entry of entries) if (!entry.isDirectory()) paths.push(folder + entry.name);
    const inner = entries.filter((entry) => entry.isDirectory() && !entry.name.startsWith("."));
    await Promise.all(inner.map(({ name }) => walk(`${folder}${name}/`)));
  };
  await walk("");
  return paths.sort(compareText);
}
