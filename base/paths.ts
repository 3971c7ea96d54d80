// Paths as the graph writes them: with `/`, and relative to the root if they are inside it.

/** The parent of the root's files and folders, and of `/`. */
export const TOP_FOLDER = ".";

/** The folders that hold a path, outermost first: `a`, `a/b` for `a/b/c.h`, and `/`, `/usr` for `/usr/c.h`. */
export function foldersOf(path: string): string[] {
  return [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, Math.max(index, 1)));
}

/** Whether `suffix` is the path, or its end from a `/` on. */
export function hasPathSuffix(path: string, suffix: string): boolean {
  return path.endsWith(suffix) && (path.length === suffix.length || path.at(-suffix.length - 1) === "/");
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** POSIX or Windows, since a graph may come from another system. */
export function isAbsolutePath(path: string): boolean {
  return /^(\/|[A-Za-z]:[\\/])/.test(path);
}

/** An absolute path as the graph writes it. The root itself is the empty path. */
export function inGraph(root: string, path: string): string {
  const start = root.replaceAll("\\", "/").replace(/\/?$/, "/");
  return `${path}/`.startsWith(start) ? path.slice(start.length) : path;
}

/** Without `.`, doubled slashes and each `..` that follows a name. */
export function normalPath(path: string): string {
  const parts: string[] = [];
  for (const part of path.split("/")) {
    if (part === ".." && parts.length > 0 && parts.at(-1) !== "..") parts.pop();
    else if (part !== "." && part !== "") parts.push(part);
  }
  return (
    (path.startsWith("/") ? "/" : "") +
      parts.join("/") +
      (parts.length > 0 && path.endsWith("/") ? "/" : "") || "."
  );
}
