import type { FileFilter } from "../schema/selection.ts";
import type { FileRecord } from "../schema/snapshot.ts";
import { globMatcher } from "./glob.ts";

export const FILE_FLAGS = ["source", "header", "system", "missing"] as const;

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
