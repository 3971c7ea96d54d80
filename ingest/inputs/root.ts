import { existsSync, realpathSync } from "node:fs";
import { dirname, isAbsolute, join, sep } from "node:path";
import { quote } from "shlex";
import { getOrCreate } from "../../base/collections.ts";
import { commonFolder, isInside, realPathSoFar, statusOf } from "../../base/host/paths.ts";
import { type Problem, UserError } from "../../schema/diagnostic.ts";
import type { TracedInclude } from "../../toolchain/dialects/trace.ts";

/**
 * The real path of the project's root: the given folder, else the sources' git top level, else the deepest folder
 * that holds them and the `enclosed` folders.
 */
export function findRoot(
  sources: readonly string[],
  given: string | undefined,
  enclosed: readonly string[] = [],
): string {
  if (given !== undefined) {
    if (statusOf(given)?.isDirectory()) return realpathSync.native(given);
    throw new UserError({
      code: "bad-root",
      message: `the root ${given} is not a folder`,
      remedy: "give --root the project's top folder",
    });
  }
  const folders = sources
    .filter((source) => existsSync(source))
    .map((source) => dirname(realPathSoFar(source)));
  const all = [...folders, ...enclosed.map(realPathSoFar)];
  return gitTopLevel(folders) ?? sharedFolder(all);
}

/** A few sources from an installed library do not make the whole file system the root. */
function sharedFolder(folders: readonly string[]): string {
  const whole = folders.reduce(commonFolder, folders[0] ?? process.cwd());
  if (dirname(whole) !== whole) return whole;
  const byTop = new Map<string | undefined, string[]>();
  for (const folder of folders) getOrCreate(byTop, folder.split(sep)[1], (): string[] => []).push(folder);
  byTop.delete("usr");
  const most = [...byTop.values()].find((some) => some.length * 2 > folders.length);
  return most?.reduce(commonFolder) ?? whole;
}

/**
 * Warns if a guessed root is too narrow: without a repository, sources in `src/` give a root that excludes `include/`.
 * A project header is one under the root's parent, or under the common folder of the root and the inputs, and not in a
 * separate build folder.
 */
export function narrowRootWarning(
  root: string,
  inputs: readonly string[],
  includes: readonly TracedInclude[],
): Problem | undefined {
  if (existsSync(join(root, ".git"))) return undefined;
  const places = inputs.filter((input) => isAbsolute(input)).map(realPathSoFar);
  const near = [dirname(root), places.reduce(commonFolder, root)].filter((top) => dirname(top) !== top);
  const builds = places
    .map((place) => (statusOf(place)?.isDirectory() ? place : dirname(place)))
    .filter((folder) => !isInside(folder, root));
  const headers = new Set(includes.filter(({ system, missing }) => !system && !missing).map(({ to }) => to));
  const wider = [...headers]
    .filter((path) => near.some((top) => isInside(top, path)) && !builds.some((top) => isInside(top, path)))
    .reduce(commonFolder, root);
  if (wider === root) return undefined;
  return {
    code: "narrow-root",
    severity: "warning",
    message: `some headers lie outside the root, ${root}, so \`check\` and relative globs ignore them`,
    remedy: `if they are the project's, add --root ${quote(wider)}; if not, --root ${quote(root)}`,
  };
}

/**
 * The repository that contains the most folders, counting its submodules. The inner one wins a tie. One with less than
 * half of them is assumed to be a dependency.
 */
function gitTopLevel(folders: readonly string[]): string | undefined {
  const known = new Map<string, string[]>();
  const repositoriesAround = (folder: string): string[] =>
    getOrCreate(known, folder, () => [
      ...(existsSync(join(folder, ".git")) ? [folder] : []),
      ...(dirname(folder) === folder ? [] : repositoriesAround(dirname(folder))),
    ]);
  const counts = new Map<string, number>();
  for (const top of folders.flatMap(repositoriesAround)) counts.set(top, (counts.get(top) ?? 0) + 1);
  const [best] = [...counts].sort(
    ([left, inLeft], [right, inRight]) => inRight - inLeft || right.length - left.length,
  );
  return best !== undefined && best[1] * 2 >= folders.length ? best[0] : undefined;
}
