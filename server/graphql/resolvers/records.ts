import { nameOf } from "../../../base/paths.ts";
import { farEnd } from "../../../graph/adjacency.ts";
import { fileMatcher } from "../../../graph/filter.ts";
import { hasUnit, isReadBy, unitIds } from "../../../graph/unit-set.ts";
import { fileAt } from "../../../queries/names/file.ts";
import { nameOfUnit } from "../../../queries/names/unit.ts";
import type { Problem } from "../../../schema/diagnostic.ts";
import type { Direction } from "../../../schema/selection.ts";
import type { FileRecord, IncludeRecord, UnitRecord } from "../../../schema/snapshot.ts";
import type { UnitSet } from "../../../schema/unit-set.ts";
import type { FileIncludesArgs, FileOutgoingArgs, Resolvers } from "../../generated/resolver-types.ts";
import type { Context } from "../context.ts";
import { type Page, type PageArguments, pageOf, pageOfKeys, positionIn } from "../paging.ts";

export function unitsOf(
  owner: { readonly units: UnitSet },
  paging: PageArguments,
  { view, units }: Context,
): Page<UnitRecord> {
  return pageOfKeys(view, unitIds(owner.units), paging, units);
}

/** The fields that a diagnostic and a violation share. */
export const problemFields = {
  path: ({ place }: Problem) => place?.path ?? null,
  line: ({ place }: Problem) => place?.line ?? null,
  notes: ({ notes }: Problem) => notes ?? [],
};

function filesAlong(direction: Direction) {
  return async (
    file: FileRecord,
    options: FileIncludesArgs,
    { view, files, related }: Context,
  ): Promise<Page<FileRecord>> => {
    const ids = await related(file.id, direction, options);
    if (options.filter == null) return pageOfKeys(view, ids, options, files);
    return pageOf(view, (await files(ids)).filter(fileMatcher(options.filter)), options);
  };
}

function edgesAlong(direction: Direction) {
  return async (
    file: FileRecord,
    options: FileOutgoingArgs,
    { view, edges, files }: Context,
  ): Promise<Page<IncludeRecord>> => {
    const all = await edges(file.id, direction, options.unit);
    if (options.filter == null) return pageOf(view, all, options);
    const passes = (await files(all.map((edge) => farEnd(edge, direction)))).map(fileMatcher(options.filter));
    const chosen = all.filter((_, index) => passes[index]);
    return pageOf(view, chosen, options);
  };
}

export const recordResolvers: Resolvers = {
  File: {
    name: (file) => nameOf(file.path),
    includes: filesAlong("includes"),
    includedBy: filesAlong("includedBy"),
    outgoing: edgesAlong("includes"),
    incoming: edgesAlong("includedBy"),
    units: unitsOf,
    inUnit: (file, { unit }) => isReadBy(file, unit),
    compiledBy: async (file, paging, { view, units, unitsCompiling }) =>
      pageOfKeys(view, await unitsCompiling(file.id), paging, units),
    diagnostics: async (file, paging, { view }) =>
      pageOf(
        view,
        (await view.diagnostics()).filter(({ place }) => place?.path === file.path),
        paging,
      ),
  },
  FileConnection: {
    positionOf: async (page, { path }, { view }) => positionIn(page, [(await fileAt(view, path))?.id ?? -1]),
  },
  IncludeConnection: {
    positionOf: async (page, { from, to }, { view, edges }) => {
      const [start, end] = await Promise.all([fileAt(view, from), fileAt(view, to)]);
      const leaving = start === undefined ? [] : await edges(start.id, "includes");
      return positionIn(
        page,
        leaving.filter((edge) => edge.to === end?.id).map(({ id }) => id),
      );
    },
  },
  Unit: {
    name: async (unit, _, { file, units, unitsCompiling }) =>
      nameOfUnit(unit, (await file(unit.source)).path, await units(await unitsCompiling(unit.source))),
    source: (unit, _, { file }) => file(unit.source),
    diagnostics: async (unit, paging, { view }) =>
      pageOf(
        view,
        (await view.diagnostics()).filter(({ units }) => hasUnit(units, unit.id)),
        paging,
      ),
  },
  Include: {
    from: (include, _, { file }) => file(include.from),
    to: (include, _, { file }) => file(include.to),
    inUnit: (include, { unit }) => isReadBy(include, unit),
    units: unitsOf,
  },
  Diagnostic: { ...problemFields, units: unitsOf },
};
