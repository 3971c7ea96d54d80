import { structuredPatch } from "diff";

/**
 * A diff for `git apply` and `patch -p1`, in latin1 like its arguments. It omits `diff --git`, which makes git resolve
 * paths from the repository root and silently skip them when run in a subfolder.
 */
export function unifiedDiff(path: string, before: string, after: string): string {
  const { hunks } = structuredPatch(path, path, before, after, undefined, undefined, { context: 3 });
  const range = (start: number, length: number): string => `${length === 0 ? start - 1 : start},${length}`;
  const body = hunks.flatMap(({ oldStart, oldLines, newStart, newLines, lines }) => [
    `@@ -${range(oldStart, oldLines)} +${range(newStart, newLines)} @@`,
    ...lines,
  ]);
  // Without the tab, `patch` would end a name at its first space.
  const end = path.includes(" ") ? "\t" : "";
  const [old, changed] = [quoted(`a/${path}`), quoted(`b/${path}`)];
  return [`--- ${old}${end}`, `+++ ${changed}${end}`, ...body, ""].join("\n");
}

function quoted(name: string): string {
  const escaped = name.replace(
    /[^ -~]|["\\]/g,
    (byte) => `\\${byte.charCodeAt(0).toString(8).padStart(3, "0")}`,
  );
  return escaped === name ? name : `"${escaped}"`;
}
