/** Stands for the top, which holds the root's files and folders, and `/`. */
export const TOP_FOLDER = ".";

/** The folders that hold a path, outermost first: `a`, `a/b` for `a/b/c.h`, and `/`, `/usr` for `/usr/c.h`. */
export function foldersOf(path: string): string[] {
  return [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, Math.max(index, 1)));
}
