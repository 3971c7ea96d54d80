import { realpathSync, type Stats, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, sep } from "node:path";
import { toBytes } from "./raw-text.ts";

/** Joins without normalizing: `link/..` is the parent of the link's target, which only the file system knows. */
export function inFolder(folder: string, path: string): string {
  if (isAbsolute(path) || isWindowsPath(path)) return path;
  return folder.endsWith("/") ? folder + path : `${folder}/${path}`;
}

/** The real path of as much of an absolute path as exists, and the rest as it is. */
export function realPathSoFar(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return dirname(path) === path ? path : join(realPathSoFar(dirname(path)), basename(path));
  }
}

/** Undefined if nothing can be reached at the path. */
export function statusOf(path: string): Stats | undefined {
  try {
    return statSync(toBytes(path), { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function isInside(folder: string, path: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}

/** How a snapshot writes a real path: relative inside the root, absolute outside, with `/`. */
export function projectPath(root: string, path: string): string {
  return (isInside(root, path) ? path.slice(root.length + (root.endsWith(sep) ? 0 : 1)) : path).replaceAll(
    sep,
    "/",
  );
}

export function isWindowsPath(path: string): boolean {
  return /^([a-z]:[\\/]|\\\\)/i.test(path);
}

export function withAncestors(folder: string): string[] {
  return dirname(folder) === folder ? [] : [folder, ...withAncestors(dirname(folder))];
}

export function commonFolder(common: string, folder: string): string {
  return isInside(common, folder) || dirname(common) === common
    ? common
    : commonFolder(dirname(common), folder);
}
