import { existsSync } from "node:fs";
import { join } from "node:path";
import { isWindowsPath, withAncestors } from "../../base/host/paths.ts";

/** Replaces one name by another: a folder for `--map-path`, a program for `--compiler`. */
export interface Mapping {
  readonly from: string;
  readonly to: string;
}

/** Where a path can start in an argument: at its start, after a flag's letters, or after a separator. */
const PATH_START = `(?<=^|^[-/](?:external:)?[A-Za-z_-]+|[=,:;@"' ])`;

/** Returns a function that rewrites each mapped folder in a path or an argument. The longest match wins. */
export function pathMapper(mappings: readonly Mapping[], onMapped?: () => void): (text: string) => string {
  const rules = mappings
    .toSorted((left, right) => right.from.length - left.from.length)
    .map(({ from, to }) => {
      const windows = isWindowsPath(from);
      const names = from.replace(/[\\/]+$/, "").split(windows ? /[\\/]+/ : "/");
      const folder = names.map(escapeRegExp).join(windows ? String.raw`[\\/]+` : "/");
      // Windows flags start with `/`, but so do POSIX paths, and a match must not start inside a path.
      const start = windows ? PATH_START : PATH_START.replace("[-/]", "-");
      // The cheap lookahead goes first, so that the costly lookbehind rarely runs.
      const pattern = new RegExp(
        String.raw`(?=${folder})${start}${folder}(?=$|[\\/=,:;"'])`,
        windows ? "gi" : "g",
      );
      return { pattern, to: to.replace(/[\\/]+$/, ""), flipsSlashes: windows && !isWindowsPath(to) };
    });
  return (text) => {
    for (const { pattern, to, flipsSlashes } of rules) {
      const mapped = text.replace(pattern, () => to);
      if (mapped === text) continue;
      onMapped?.();
      return flipsSlashes ? mapped.replaceAll("\\", "/") : mapped;
    }
    return text;
  };
}

function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}

/** Searches `near` and its parents for sources recorded elsewhere. Returns the mapping that finds the most. */
export function proposeMapping(sources: readonly string[], near: readonly string[]): Mapping | undefined {
  const votes = new Map<string, { mapping: Mapping; count: number }>();
  const step = Math.ceil(sources.length / 50);
  for (const source of sources.filter((_, index) => index % step === 0)) {
    const mapping = mappingThatFinds(source, near.flatMap(withAncestors));
    if (mapping === undefined) continue;
    const key = JSON.stringify(mapping);
    votes.set(key, { mapping, count: (votes.get(key)?.count ?? 0) + 1 });
  }
  return [...votes.values()].sort((left, right) => right.count - left.count)[0]?.mapping;
}

function mappingThatFinds(source: string, folders: readonly string[]): Mapping | undefined {
  for (const { index } of source.matchAll(/(?<=.)[\\/]/g)) {
    const rest = source.slice(index).replaceAll("\\", "/");
    const to = folders.find((folder) => existsSync(join(folder, rest)));
    if (to !== undefined) return { from: source.slice(0, index), to };
  }
  return undefined;
}
