import { isReadBy } from "../../../graph/unit-set.ts";
import type { Scope } from "../../../queries/explorer/neighbours.ts";
import { findFile } from "../../../queries/names/file.ts";
import { searchFiles } from "../../../queries/names/search.ts";
import { allUnitIds, requireUnitId } from "../../../queries/names/unit.ts";
import type { FileRecord } from "../../../schema/snapshot.ts";
import type { Resolvers } from "../../generated/resolver-types.ts";
import type { Context } from "../context.ts";
import { type Page, type PageArguments, pageOf, pageOfKeys } from "../paging.ts";

type ListArguments = PageArguments & Scope;

function filesWith(flag?: "header" | "source") {
  return async (
    _: unknown,
    { filter, unit, ...paging }: ListArguments,
    { view }: Context,
  ): Promise<Page<FileRecord>> => {
    if (flag !== undefined && filter?.[flag] === false) return pageOf(view, [], paging);
    return pageOf(view, await view.selectFiles({ ...filter, unit, ...(flag && { [flag]: true }) }), paging);
  };
}

export const queryResolvers: Resolvers = {
  Query: {
    graph: (_, __, { view }) => ({ ...view.summary, generation: view.generation }),
    file: (_, { path }, { view }) => findFile(view, path),
    files: filesWith(),
    headers: filesWith("header"),
    sources: filesWith("source"),
    search: async (_, { text, filter, ...paging }, { view }) =>
      pageOf(view, await searchFiles(view, text, filter ?? {}), paging),
    unit: async (_, { id }, { view, units }) => (await units([requireUnitId(view, id)]))[0] ?? null,
    unitNamed: (_, { name }, { unitNamed }) => unitNamed(name),
    units: async (_, { status, ...paging }, { view, units }) =>
      pageOfKeys(view, status == null ? allUnitIds(view) : await view.unitsWithStatus(status), paging, units),
    includes: async (_, paging, { view }) => {
      const ids = Array.from({ length: view.summary.includes }, (__, id) => id);
      return pageOfKeys(view, ids, paging, (page) => view.includes(page));
    },
    diagnostics: async (_, { code, severity, unit, ...paging }, { view }) => {
      const chosen = (await view.diagnostics()).filter(
        (diagnostic) =>
          isReadBy(diagnostic, unit) &&
          diagnostic.code === (code ?? diagnostic.code) &&
          diagnostic.severity === (severity ?? diagnostic.severity),
      );
      return pageOf(view, chosen, paging);
    },
  },
  Graph: {
    failedIngest: async ({ createdAt }, _, { failedIngest }) => {
      const failure = await failedIngest();
      return failure?.graphCreatedAt === createdAt ? { notes: [], ...failure.problem } : null;
    },
  },
};
