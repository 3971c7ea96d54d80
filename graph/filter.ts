import picomatch from "picomatch";
import { messageOf, UserError } from "../schema/diagnostic.ts";
import type { FileFilter } from "../schema/selection.ts";
import type { FileRecord } from "../schema/snapshot.ts";

export const FILE_FLAGS = ["source", "header", "system", "missing"] as const;

/**
 * Tests paths against globs, of which one must match. A glob without a `/` is also tried on the file's name, and
 * one that names a folder matches all that is in it.
 */
export function globMatcher(globs: readonly string[]): (path: string) => boolean {
  const patterns = globs.flatMap((glob) => {
    const trimmed = glob.replace(/(?<=.)\/+$/, "");
    return [trimmed, `${trimmed}/**`, ...(glob.includes("/") ? [] : [`**/${glob}`])];
  });
  try {
    return picomatch(patterns, { dot: true, nonegate: true, windows: false });
  } catch (error) {
    throw new UserError({
      code: "bad-glob",
      message: `cannot use the globs ${JSON.stringify(globs)}: ${messageOf(error)}`,
      remedy: "write a glob like src/**/*.h",
    });
  }
}

export function fileMatcher(filter: FileFilter): (file: FileRecord) => boolean {
  const flags = FILE_FLAGS.filter((flag) => filter[flag] != null);
  const included = filter.include?.length ? globMatcher(filter.include) : () => true;
  const excluded = filter.exclude?.length ? globMatcher(filter.exclude) : () => false;
  const judged = ({ verdict }: FileRecord): boolean =>
    filter.verdict == null || (verdict !== null && filter.verdict.includes(verdict));
  return (file) =>
    judged(file) &&
    flags.every((flag) => file[flag] === filter[flag]) &&
    included(file.path) &&
    !excluded(file.path);
}

/** Whether `suffix` is the path, or its end from a `/` on. */
export function hasPathSuffix(path: string, suffix: string): boolean {
  return path.endsWith(suffix) && (path.length === suffix.length || path.at(-suffix.length - 1) === "/");
}

/** What follows the last `/`. */
export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}
