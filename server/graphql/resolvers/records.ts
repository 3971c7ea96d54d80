import { fileMatcher, nameOf } from "../../../graph/filter.ts";
import { hasUnit, unitIds } from "../../../graph/unit-set.ts";
import type { Direction } from "../../../schema/selection.ts";
import type { FileRecord, IncludeRecord, UnitRecord } from "../../../schema/snapshot.ts";
import type { UnitSet } from "../../../schema/unit-set.ts";
import type { FileIncludesArgs, FileOutgoingArgs, Resolvers } from "../../generated/resolver-types.ts";
import type { Context } from "../context.ts";
import { type Page, type PageArguments, pageOf, pageOfKeys } from "../paging.ts";

/** Resolves the `units` field of anything that has a unit set. */
export async function unitsOf(
  owner: { readonly units: UnitSet },
  paging: PageArguments,
  context: Context,
): Promise<Page<UnitRecord>> {
  const { view, units } = await context.graph();
  return pageOfKeys(view, unitIds(owner.units), paging, units);
}

function filesAlong(direction: Direction) {
  return async (file: FileRecord, options: FileIncludesArgs, context: Context): Promise<Page<FileRecord>> => {
    const { view, files, related } = await context.graph();
    const ids = await related(file.id, direction, options);
    if (options.filter == null) return pageOfKeys(view, ids, options, files);
    return pageOf(view, (await files(ids)).filter(fileMatcher(options.filter)), options);
  };
}

function edgesAlong(direction: Direction) {
  return async (
    file: FileRecord,
    options: FileOutgoingArgs,
    context: Context,
  ): Promise<Page<IncludeRecord>> => {
    const { view, edges } = await context.graph();
    return pageOf(view, await edges(file.id, direction, options.unit), options);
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
    compiledBy: async (file, paging, context) => {
      const { view, units, unitsCompiling } = await context.graph();
      return pageOfKeys(view, await unitsCompiling(file.id), paging, units);
    },
    diagnostics: async (file, paging, context) => {
      const { view, diagnostics } = await context.graph();
      return pageOf(
        view,
        (await diagnostics()).filter(({ place }) => place?.path === file.path),
        paging,
      );
    },
  },
  Unit: {
    source: async (unit, _, context) => (await context.graph()).file(unit.source),
    diagnostics: async (unit, paging, context) => {
      const { view, diagnostics } = await context.graph();
      return pageOf(
        view,
        (await diagnostics()).filter(({ units }) => hasUnit(units, unit.id)),
        paging,
      );
    },
  },
  Include: {
    from: async (include, _, context) => (await context.graph()).file(include.from),
    to: async (include, _, context) => (await context.graph()).file(include.to),
    units: unitsOf,
  },
  Diagnostic: {
    path: ({ place }) => place?.path ?? null,
    line: ({ place }) => place?.line ?? null,
    notes: ({ notes }) => notes ?? [],
    units: unitsOf,
  },
};
