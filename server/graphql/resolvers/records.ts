import { fileMatcher } from "../../../graph/filter.ts";
import { nameOf } from "../../../graph/paths.ts";
import { hasUnit, unitIds } from "../../../graph/unit-set.ts";
import type { Direction } from "../../../schema/selection.ts";
import type { FileRecord, IncludeRecord, UnitRecord } from "../../../schema/snapshot.ts";
import type { UnitSet } from "../../../schema/unit-set.ts";
import type { FileIncludesArgs, FileOutgoingArgs, Resolvers } from "../../generated/resolver-types.ts";
import type { Context } from "../context.ts";
import { type Page, type PageArguments, pageOf, pageOfKeys } from "../paging.ts";

/** Resolves the `units` field of anything that has a unit set. */
export function unitsOf(
  owner: { readonly units: UnitSet },
  paging: PageArguments,
  { view, units }: Context,
): Page<UnitRecord> {
  return pageOfKeys(view, unitIds(owner.units), paging, units);
}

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
    { view, edges }: Context,
  ): Promise<Page<IncludeRecord>> => pageOf(view, await edges(file.id, direction, options.unit), options);
}

export const recordResolvers: Resolvers = {
  File: {
    name: (file) => nameOf(file.path),
    includes: filesAlong("includes"),
    includedBy: filesAlong("includedBy"),
    outgoing: edgesAlong("includes"),
    incoming: edgesAlong("includedBy"),
    units: unitsOf,
    compiledBy: async (file, paging, { view, units, unitsCompiling }) =>
      pageOfKeys(view, await unitsCompiling(file.id), paging, units),
    diagnostics: async (file, paging, { view }) =>
      pageOf(
        view,
        (await view.diagnostics()).filter(({ place }) => place?.path === file.path),
        paging,
      ),
  },
  Unit: {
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
    units: unitsOf,
  },
  Diagnostic: {
    path: ({ place }) => place?.path ?? null,
    line: ({ place }) => place?.line ?? null,
    notes: ({ notes }) => notes ?? [],
    units: unitsOf,
  },
};
