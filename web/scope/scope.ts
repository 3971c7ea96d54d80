import type { FileFilter } from "../generated/operations.ts";
import type { Route } from "../route.ts";

/** What narrows a view, as GraphQL takes it. */
export interface Scope {
  readonly filter: FileFilter;
  readonly unitName: string | null;
}

/** Globs are separated by spaces, unless quoted. A leading `!` excludes. */
function filterOf({ globs, system }: Pick<Route, "globs" | "system">): FileFilter {
  const words = wordsOf(globs).map((word) => word.replaceAll('"', ""));
  const include = words.filter((word) => word !== "" && !word.startsWith("!"));
  const exclude = words.filter((word) => /^!./.test(word)).map((word) => word.slice(1));
  return {
    ...(include.length > 0 && { include }),
    ...(exclude.length > 0 && { exclude }),
    ...(!system && { system: false }),
  };
}

export function scopeOf(route: Route): Scope {
  return { filter: filterOf(route), unitName: route.unit || null };
}

/** Only the globs, for a list that ignores the System switch. */
export function globsOf(route: Route): Pick<FileFilter, "include" | "exclude"> {
  return filterOf({ globs: route.globs, system: true });
}

/** The scope, kept to the route's folder if it has one. */
export function folderScopeOf(route: Route): Scope {
  const { filter, unitName } = scopeOf(route);
  return { filter: { ...filter, ...(route.folder && { folder: route.folder }) }, unitName };
}

/** Prefixes the relative globs so that they match at any depth. */
export function atAnyDepth(globs: string): string {
  return wordsOf(globs)
    .map((word) => (/^"?[!/]|^"?\*\*/.test(word) ? word : `**/${word}`))
    .join(" ");
}

function wordsOf(globs: string): string[] {
  return globs.match(/(?:"[^"]*"|[^\s"])+/g) ?? [];
}
