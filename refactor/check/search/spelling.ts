import { dirname, posix } from "node:path";
import { byId, getOrCreate } from "../../../base/collections.ts";
import { nameOf } from "../../../base/paths.ts";
import type { SearchPath } from "../../../toolchain/dialects/gnu/search-path.ts";
import type { Project } from "../../proof/project.ts";
import type { IncludeStyle } from "./include-style.ts";

/** A header, with the search path of each unit that reads it. */
export interface IncludeSite {
  readonly project: Project;
  readonly includeStyle: IncludeStyle;
  readonly header: string;
  /** The chosen unit's comes first. */
  readonly searches: readonly SearchPath[];
}

/** The path of what a directive in the header would find, in one unit. */
export function targetOf(
  { project, header }: IncludeSite,
  spelling: string,
  search: SearchPath | undefined,
): string | undefined {
  const found = search?.find(spelling, { folder: dirname(project.absolute(header)) }, false);
  return found && project.relative(found.file.path);
}

/** Whether a spelling finds the target in every unit. A system header may resolve to another compiler's copy. */
export function resolvesEverywhere(site: IncludeSite, spelling: string, target: string): boolean {
  const { project, header, searches } = site;
  const isSystem = (path: string): boolean => project.record(path)?.system ?? posix.isAbsolute(path);
  const includer = { folder: dirname(project.absolute(header)) };
  const wanted = project.absolute(target);
  return searches.every((search, index) => {
    const found = search.find(spelling, includer, false)?.file.path;
    if (found === wanted) return true;
    return index > 0 && found !== undefined && isSystem(target) && isSystem(project.relative(found));
  });
}

/**
 * How to spell a target: as neighbouring headers do, else as the project does, else by the shortest path from a search
 * folder. `allowsDotDot` allows a new path with `..`.
 */
export function spellingOf(site: IncludeSite, target: string, allowsDotDot: boolean): string | undefined {
  const { project, includeStyle, header } = site;
  const folder = posix.dirname(header);
  const written = project.incoming(target).filter(({ kind }) => kind === "include");
  const used = [...new Set(written.map(({ spelling }) => spelling))].sort(
    (left, right) => includeStyle.timesSpelled(right) - includeStyle.timesSpelled(left),
  );
  const steps = project.absolute(target).split("/").slice(1);
  const names = steps.map((_, index) => steps.slice(-index - 1).join("/"));
  // With no precedent for the target's folder, follow includes with the same first folder.
  const made = names
    .flatMap((name) => [`"${name}"`, `<${name}>`])
    .sort(
      (left, right) =>
        includeStyle.timesGrouped(right) - includeStyle.timesGrouped(left) ||
        includeStyle.timesDelimited(right) - includeStyle.timesDelimited(left),
    );
  const isSystem = project.record(target)?.system ?? posix.isAbsolute(target);
  const patterns = patternsUsed(project, folder, posix.dirname(target));
  const preference = (spelling: string): number =>
    isSystem ? Number(spelling[0] === "<") : (patterns.get(patternOf(spelling)) ?? 0);
  const relative = posix.relative(dirname(project.absolute(header)), project.absolute(target));
  const all = [
    ...[...used, ...made].sort((left, right) => preference(right) - preference(left)),
    ...(allowsDotDot ? [`"${relative}"`] : []),
  ];
  return all.find(
    (spelling) => /^("[^"\n]*"|<[^>\n]*>)$/.test(spelling) && resolvesEverywhere(site, spelling, target),
  );
}

/** A spelling without the file's name. */
function patternOf(spelling: string): string {
  return spelling.slice(0, Math.max(spelling.lastIndexOf("/"), 0) + 1);
}

const patternCounts = new WeakMap<Project, Map<string, Map<string, number>>>();

/** Counts how includes spell `targetFolder`. Headers in `userFolder` weigh most. */
function patternsUsed(project: Project, userFolder: string, targetFolder: string): Map<string, number> {
  const known = getOrCreate(patternCounts, project, () => new Map<string, Map<string, number>>());
  return getOrCreate(known, `${userFolder}\0${targetFolder}`, () => {
    const counts = new Map<string, number>();
    const targets = project.snapshot.files.filter(({ path }) => posix.dirname(path) === targetFolder);
    for (const { from, to, spelling, kind } of targets.flatMap(({ path }) => project.incoming(path))) {
      const includer = byId(project.snapshot.files, from);
      const weight = includer.header && posix.dirname(includer.path) === userFolder ? 1000 : 1;
      const pattern = patternOf(spelling);
      // A wrapper's spelling of the header that it wraps is atypical.
      if (kind === "include" && nameOf(includer.path) !== nameOf(project.pathOf(to)))
        counts.set(pattern, (counts.get(pattern) ?? 0) + weight);
    }
    return counts;
  });
}
