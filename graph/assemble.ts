import { byId, compareText, getOrCreate } from "../base/collections.ts";
import type { Problem } from "../schema/diagnostic.ts";
import type { FileRecord, IncludeRecord, Snapshot, UnitRecord } from "../schema/snapshot.ts";
import type { UnitSet } from "../schema/unit-set.ts";
import { fromWords, unite, unitIds, unitSetInterner, unitSetOf } from "./unit-set.ts";

export type DraftFile = Pick<FileRecord, "path" | "system" | "missing" | "bytes" | "lines">;

/** A snapshot's content in any order. Files and units are referred to by their position here. */
export interface Draft extends Pick<Snapshot, "root" | "createdAt" | "skipped" | "shards"> {
  readonly files: readonly DraftFile[];
  readonly units: readonly Omit<UnitRecord, "id">[];
  readonly includes: readonly Omit<IncludeRecord, "id">[];
  readonly diagnostics: readonly (Problem & { readonly units: UnitSet })[];
}

/** Appended to a missing file's path if it clashes with a source or an existing file. */
export const MISSING_SUFFIX = " (missing)";

const SEVERITY_ORDER = { error: 0, warning: 1, note: 2 };

/** Sorts and numbers a draft and derives the rest, so that equal content gives an equal snapshot. */
export function assemble(draft: Draft): Snapshot {
  const files = sorted(withDistinctPaths(draft), (left, right) => compareText(left.path, right.path));
  const fileId = (position: number): number => byId(files.ids, position);
  const units = sorted(
    draft.units.map((unit) => ({ ...unit, source: fileId(unit.source) })),
    compareUnits,
  );

  const intern = unitSetInterner();
  const renumbered = new Map<UnitSet, UnitSet>();
  const renumber = (set: UnitSet): UnitSet =>
    getOrCreate(renumbered, set, () => intern(withNewIds(set, units.ids)));

  // Field by field, since a spread for each edge of a large graph takes several times as long.
  const includes = draft.includes
    .map(({ from, to, line, spelling, kind, units }) => {
      return { id: 0, from: fileId(from), to: fileId(to), line, spelling, kind, units: renumber(units) };
    })
    .sort(compareIncludes);
  includes.forEach((include, id) => {
    include.id = id;
  });

  const incoming = files.items.map((): UnitSet[] => []);
  const compiledBy = files.items.map((): number[] => []);
  for (const include of includes) byId(incoming, include.to).push(include.units);
  for (const [id, unit] of units.items.entries()) byId(compiledBy, unit.source).push(id);

  return {
    root: draft.root,
    createdAt: draft.createdAt,
    skipped: draft.skipped,
    ...(draft.shards && { shards: draft.shards }),
    files: files.items.map(({ path, system, missing, bytes, lines }, id) => ({
      id,
      path,
      source: byId(compiledBy, id).length > 0,
      header: byId(incoming, id).length > 0,
      system,
      missing,
      bytes,
      lines,
      verdict: null,
      units: intern(unite([...byId(incoming, id), unitSetOf(byId(compiledBy, id))])),
    })),
    units: units.items.map((unit, id) => ({ ...unit, id })),
    includes,
    diagnostics: draft.diagnostics
      .map((diagnostic) => ({ ...diagnostic, units: renumber(diagnostic.units) }))
      .sort(compareProblems),
    checks: [],
  };
}

function withNewIds(set: UnitSet, ids: readonly number[]): UnitSet {
  const words = new Uint32Array((ids.length + 31) >>> 5);
  for (const unit of unitIds(set)) {
    const id = byId(ids, unit);
    words[id >>> 5] = (words[id >>> 5] ?? 0) | (1 << (id & 31));
  }
  return fromWords(words, 0);
}

function withDistinctPaths({ files, units }: Draft): DraftFile[] {
  const sources = new Set(units.map((unit) => unit.source));
  const hasPlace = (file: DraftFile, position: number): boolean => !file.missing || sources.has(position);
  const taken = new Set(files.filter(hasPlace).map((file) => file.path));
  return files.map((file, position) =>
    !hasPlace(file, position) && taken.has(file.path) ? { ...file, path: file.path + MISSING_SUFFIX } : file,
  );
}

/** The items in order, and for each old position the new one. */
function sorted<Item>(
  items: readonly Item[],
  compare: (left: Item, right: Item) => number,
): { items: Item[]; ids: number[] } {
  const order = [...items.keys()].sort((left, right) => compare(byId(items, left), byId(items, right)));
  const ids = order.map(() => 0);
  for (const [id, position] of order.entries()) ids[position] = id;
  return { items: order.map((position) => byId(items, position)), ids };
}

function compareUnits(left: Omit<UnitRecord, "id">, right: Omit<UnitRecord, "id">): number {
  const command = (unit: typeof left): string =>
    [unit.directory, ...unit.environment, ...unit.arguments].join("\0");
  return (
    left.source - right.source ||
    compareText(left.object ?? "", right.object ?? "") ||
    compareText(command(left), command(right))
  );
}

function compareIncludes(left: Omit<IncludeRecord, "id">, right: Omit<IncludeRecord, "id">): number {
  return (
    left.from - right.from ||
    (left.line ?? 0) - (right.line ?? 0) ||
    left.to - right.to ||
    compareText(left.spelling, right.spelling) ||
    compareText(left.kind, right.kind)
  );
}

function compareProblems(left: Problem, right: Problem): number {
  return (
    SEVERITY_ORDER[left.severity] - SEVERITY_ORDER[right.severity] ||
    compareText(left.code, right.code) ||
    compareText(left.place?.path ?? "", right.place?.path ?? "") ||
    (left.place?.line ?? 0) - (right.place?.line ?? 0) ||
    compareText(left.message, right.message)
  );
}
