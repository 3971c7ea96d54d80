import { isAbsolutePath } from "../../base/paths.ts";
import type { Snapshot } from "../../schema/snapshot.ts";

/**
 * For each file of the old graph, its path in the new one. Paths inside the root need no change. A file outside it,
 * such as a generated header, is also looked for at the same place relative to the build folder or to the root.
 */
export function pathsInNew(old: Snapshot, next: Snapshot): string[] {
  const present = new Set(next.files.map((file) => file.path));
  const taken = new Set(old.files.map((file) => file.path));
  const [oldRoot, newRoot] = [old.root.split(/[\\/]/), next.root.split(/[\\/]/)];
  const anchors = [
    [buildFolder(old), buildFolder(next)],
    [oldRoot, newRoot],
  ] as const;
  return old.files.map(({ path, missing }) => {
    if (present.has(path) || missing) return path;
    const parts = isAbsolutePath(path) ? path.split("/") : [...oldRoot, ...path.split("/")];
    const moved = anchors
      .map(([from, to]) => {
        const shared = sharedLength(from, parts);
        const whole = [
          ...to.slice(0, Math.max(0, to.length - (from.length - shared))),
          ...parts.slice(shared),
        ];
        return whole.slice(sharedLength(newRoot, whole) === newRoot.length ? newRoot.length : 0).join("/");
      })
      .find((candidate) => present.has(candidate) && !taken.has(candidate));
    if (moved !== undefined) taken.add(moved);
    return moved ?? path;
  });
}

/** The common parent of all working directories, as path segments. */
function buildFolder({ units }: Snapshot): string[] {
  const [first = [], ...rest] = [...new Set(units.map((unit) => unit.directory))].map((folder) =>
    folder.split(/[\\/]/),
  );
  return rest.reduce((common, parts) => common.slice(0, sharedLength(common, parts)), first);
}

function sharedLength(left: readonly string[], right: readonly string[]): number {
  const differing = left.findIndex((part, index) => part !== right[index]);
  return differing < 0 ? left.length : differing;
}
