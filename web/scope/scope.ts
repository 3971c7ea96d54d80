import type { FileFilter } from "./generated/operations.ts";
import type { Route } from "./route.ts";

/** What narrows a view, as GraphQL takes it. */
export interface Scope {
  readonly filter: FileFilter;
  readonly unit: number | null;
}

/** Globs are parted by spaces, unless quoted. One that starts with `!` excludes. */
export function filterOf({ globs, system }: Pick<Route, "globs" | "system">): FileFilter {
  const words = (globs.match(/(?:"[^"]*"|[^\s"])+/g) ?? []).map((word) => word.replaceAll('"', ""));
  const include = words.filter((word) => word !== "" && !word.startsWith("!"));
  const exclude = words.filter((word) => /^!./.test(word)).map((word) => word.slice(1));
  return {
    ...(include.length > 0 && { include }),
    ...(exclude.length > 0 && { exclude }),
    ...(!system && { system: false }),
  };
}

export function unitOf({ unit }: Route): number | null {
  return /^\d{1,9}$/.test(unit) ? Number(unit) : null;
}

export function scopeOf(route: Route): Scope {
  return { filter: filterOf(route), unit: unitOf(route) };
}

function escaped(path: string): string {
  return path.replace(/[\\*?[\]{}()!+@|]/g, "\\$&");
}

/** A glob for all that is in or below a folder, whose path ends in `/`. */
export function globUnder(folder: string): string {
  return `${escaped(folder)}**`;
}

/** A glob as the field for globs takes it. */
export function globWord(glob: string): string {
  return /\s/.test(glob) ? `"${glob}"` : glob;
}
