import { byId, compareText, getOrCreate } from "../base/collections.ts";
import { hasPathSuffix } from "../base/paths.ts";
import type { FileRecord, IncludeRecord, Snapshot } from "../schema/snapshot.ts";
import type { UnitSet } from "../schema/unit-set.ts";
import { intersect, isEmpty, unite, unitIds } from "./unit-set.ts";

/** A file that an include name resolved to. */
export interface Resolution {
  readonly file: FileRecord;
  readonly includes: readonly IncludeRecord[];
  readonly units: UnitSet;
}

export interface AmbiguousName {
  /** Without quotes or angle brackets. */
  readonly name: string;
  readonly resolutions: readonly Resolution[];
}

export interface ShadowingHeader extends Resolution {
  readonly name: string;
  /** The system header's path; null for a standard header at an unknown location. */
  readonly hides: string | null;
  /** Whether it uses `#include_next`, and so shadows on purpose. */
  readonly wraps: boolean;
}

/** Names that resolve to several files, except those always found beside their includer. */
export function ambiguousNames(snapshot: Snapshot): AmbiguousName[] {
  return resolutionsByName(snapshot, () => true).filter(
    ({ resolutions }) =>
      resolutions.length > 1 &&
      resolutions.some(({ includes }) => includes.some((edge) => wasSearchedFor(snapshot, edge))),
  );
}

/** The C headers, and the POSIX ones whose names projects most often reuse. */
const STANDARD_HEADERS = new Set(
  `assert complex ctype errno fenv float inttypes iso646 limits locale math setjmp signal stdalign stdarg stdatomic
  stdbool stddef stdint stdio stdlib stdnoreturn string tgmath threads time uchar wchar wctype
  dirent fcntl glob poll pthread regex sched search semaphore strings syslog termios unistd`
    .split(/\s+/)
    .map((name) => `${name}.h`),
);

/**
 * Project headers on the search path that share a name with a system header. A unit's system folders are inferred from
 * the system headers that it read; `exists` says what else is in them.
 */
export function shadowingHeaders(snapshot: Snapshot, exists: (path: string) => boolean): ShadowingHeader[] {
  const folders = systemFolders(snapshot);
  const known = new Set(
    snapshot.files.filter((file) => file.system && !file.missing).map((file) => file.path),
  );
  const wrappers = new Set(
    snapshot.includes.filter((edge) => edge.kind === "include_next").map((edge) => edge.from),
  );
  const isHosted = (unit: number): boolean =>
    !byId(snapshot.units, unit).arguments.some((word) => /^(-nostd(lib)?inc|\/X)$/.test(word));
  const searched = (edge: IncludeRecord): boolean =>
    !byId(snapshot.files, edge.to).system && wasSearchedFor(snapshot, edge);
  return resolutionsByName(snapshot, searched).flatMap(({ name, resolutions }) =>
    resolutions.flatMap((resolution) => {
      const own = [resolution.file.path, `${snapshot.root}/${resolution.file.path}`];
      const hides = folders
        .filter(([, units]) => !isEmpty(intersect(units, resolution.units)))
        .map(([folder]) => folder + name)
        .find((path) => !own.includes(path) && (known.has(path) || exists(path)));
      if (hides === undefined && !(STANDARD_HEADERS.has(name) && unitIds(resolution.units).some(isHosted)))
        return [];
      return [{ ...resolution, name, hides: hides ?? null, wraps: wrappers.has(resolution.file.id) }];
    }),
  );
}

/** Each ends in `/`, and comes with the units that found something in it. */
function systemFolders(snapshot: Snapshot): [string, UnitSet][] {
  const folders = new Map<string, Set<UnitSet>>();
  for (const edge of snapshot.includes) {
    const { path, system, missing } = byId(snapshot.files, edge.to);
    const name = nameIn(edge);
    if (!system || missing || !hasPathSuffix(path, name) || !wasSearchedFor(snapshot, edge)) continue;
    getOrCreate(folders, path.slice(0, -name.length), () => new Set()).add(edge.units);
  }
  return [...folders].map(([folder, sets]) => [folder, unite([...sets])]);
}

function resolutionsByName(snapshot: Snapshot, keeps: (edge: IncludeRecord) => boolean): AmbiguousName[] {
  const names = new Map<string, Map<number, IncludeRecord[]>>();
  for (const edge of snapshot.includes) {
    if (
      edge.line === null ||
      edge.kind === "include_next" ||
      byId(snapshot.files, edge.to).missing ||
      !keeps(edge)
    )
      continue;
    getOrCreate(
      getOrCreate(names, nameIn(edge), () => new Map<number, IncludeRecord[]>()),
      edge.to,
      () => [],
    ).push(edge);
  }
  return [...names]
    .sort(([left], [right]) => compareText(left, right))
    .map(([name, targets]) => ({
      name,
      resolutions: [...targets]
        .sort(([left], [right]) => left - right)
        .map(([file, includes]) => ({
          file: byId(snapshot.files, file),
          includes,
          units: unite(includes.map((edge) => edge.units)),
        })),
    }));
}

function nameIn({ spelling }: IncludeRecord): string {
  return spelling.slice(1, -1);
}

/** False if the file was found from the including file's own folder. */
function wasSearchedFor({ files }: Snapshot, edge: IncludeRecord): boolean {
  if (edge.line === null) return false;
  if (edge.spelling.startsWith("<")) return true;
  const beside = byId(files, edge.from).path.split("/").slice(0, -1);
  for (const part of nameIn(edge).split("/")) {
    if (part === "..") beside.pop();
    else if (part !== "." && part !== "") beside.push(part);
  }
  return beside.join("/") !== byId(files, edge.to).path;
}
