import { structuredPatch } from "diff";

/**
 * A diff for `git apply` and `patch -p1`. All three texts, and the result, have one character for each byte. It has no
 * `diff --git` line, after which git takes paths from the repository's top, and in a subfolder skips them silently.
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
