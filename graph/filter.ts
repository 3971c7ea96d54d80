import { globMatcher } from "../base/glob.ts";
import { type FileFilter, isInFolder } from "../schema/selection.ts";
import type { FileRecord } from "../schema/snapshot.ts";
import { isReadBy } from "./unit-set.ts";

export const FILE_FLAGS = ["source", "header", "system", "missing"] as const;

export type PathFilter = Pick<FileFilter, "include" | "exclude">;

/** Matches if some path is included and none is excluded. */
export function pathsMatcher({ include, exclude }: PathFilter): (...paths: string[]) => boolean {
  const included = include?.length ? globMatcher(include) : () => true;
  const excluded = exclude?.length ? globMatcher(exclude) : () => false;
  return (...paths) => paths.some(included) && !paths.some(excluded);
}

export function fileMatcher(filter: FileFilter): (file: FileRecord) => boolean {
  const { folder, unit } = filter;
  const flags = FILE_FLAGS.filter((flag) => filter[flag] != null);
  const passesGlobs = pathsMatcher(filter);
  const judged = ({ verdict }: FileRecord): boolean =>
    filter.verdict == null || (verdict !== null && filter.verdict.includes(verdict));
  return (file) =>
    judged(file) &&
    flags.every((flag) => file[flag] === filter[flag]) &&
    isReadBy(file, unit) &&
    (folder == null || (!file.missing && isInFolder(file.path, folder))) &&
    passesGlobs(file.path);
}
