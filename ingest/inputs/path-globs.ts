import { relative, resolve, sep } from "node:path";
import { globMatcher } from "../../base/glob.ts";
import { isInside } from "../../base/host/paths.ts";
import type { ReadOptions } from "./options.ts";

/**
 * Matches absolute paths against globs that are absolute, or relative to `top` or to one of `globBases`. A path also
 * matches if one of its parent folders below `top` does.
 */
export function pathMatcher(
  globs: readonly string[] = [],
  top: string,
  { globBases = [process.cwd()] }: ReadOptions,
): (path: string) => boolean {
  if (globs.length === 0) return () => false;
  const tidy = globs.map((glob) => glob.replace(/^\.\//, ""));
  const matches = globMatcher(tidy);
  const from = (base: string, path: string): string => relative(base, path).replaceAll(sep, "/");
  return (given) => {
    const path = resolve(given);
    const steps = isInside(top, path) ? from(top, path).split("/") : [];
    return (
      steps.some((_, index) => matches(steps.slice(0, index + 1).join("/"))) ||
      globBases.some((base) => matches(from(base, path))) ||
      matches(path)
    );
  };
}
