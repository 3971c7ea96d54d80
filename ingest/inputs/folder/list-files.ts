import { statSync } from "node:fs";
import { join } from "node:path";
import { entriesOf } from "../../../base/host/folders.ts";
import type { ReadOptions } from "../options.ts";
import { pathMatcher } from "../path-globs.ts";

const IGNORED_NAME = /^(\..*|node_modules|CMakeFiles)$/;

/** Lists files recursively, in order. Skips hidden files, excluded files and symlinks to folders. */
export function listFiles(top: string, options: ReadOptions): string[] {
  const isExcluded = pathMatcher(options.exclude, top, options);
  const list = (folder: string): string[] =>
    entriesOf(folder).flatMap((entry) => {
      const path = join(folder, entry.name);
      if (IGNORED_NAME.test(entry.name) || isExcluded(path)) return [];
      if (entry.isDirectory()) return list(path);
      return entry.isFile() || (entry.isSymbolicLink() && leadsToFile(path)) ? path : [];
    });
  return list(top);
}

function leadsToFile(link: string): boolean {
  try {
    return statSync(link).isFile();
  } catch {
    return false;
  }
}
