import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { fileMatcher } from "../../graph/filter.ts";
import {
  type AmbiguousName,
  ambiguousNames,
  type ShadowingHeader,
  shadowingHeaders,
} from "../../graph/shadowing.ts";
import type { FileFilter } from "../../schema/selection.ts";
import type { Snapshot } from "../../schema/snapshot.ts";

/** The names that lead to several files, of which one meets the filter. */
export function findAmbiguousNames(snapshot: Snapshot, filter: FileFilter): AmbiguousName[] {
  const matches = fileMatcher(filter);
  return ambiguousNames(snapshot).filter(({ resolutions }) => resolutions.some(({ file }) => matches(file)));
}

export function findShadowingHeaders(snapshot: Snapshot, filter: FileFilter): ShadowingHeader[] {
  const matches = fileMatcher(filter);
  return shadowingHeaders(snapshot, (path) => existsSync(resolve(snapshot.root, path))).filter(({ file }) =>
    matches(file),
  );
}
