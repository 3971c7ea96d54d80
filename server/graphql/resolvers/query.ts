import { isReadBy } from "../../../graph/unit-set.ts";
import type { Scope } from "../../../queries/explorer/neighbours.ts";
import { allUnitIds, requireUnitId } from "../../../queries/names/unit.ts";
import { select } from "../../../queries/question.ts";
import { QUESTIONS } from "../../../queries/table.ts";
import type { FileRecord } from "../../../schema/snapshot.ts";
import type { Resolvers } from "../../generated/resolver-types.ts";
import type { Context } from "../context.ts";
import { type Page, type PageArguments, pageOf, pageOfKeys } from "../paging.ts";

function listing(entry: typeof QUESTIONS.files | typeof QUESTIONS.headers) {
  return async (_: unknown, given: PageArguments & Scope, context: Context): Promise<Page<FileRecord>> =>
    pageOf(context.view, await select(entry, context, given), given);
}

export const queryResolvers: Resolvers = {
  Query: {
    graph: (_, __, { view }) => ({ ...view.summary, generation: view.generation }),
    file: (_, given, context) => select(QUESTIONS.file, context, given),
    files: listing(QUESTIONS.files),
    headers: listing(QUESTIONS.headers),
    sources: (_, given, context) =>
      given.filter?.source === false
        ? pageOf(context.view, [], given)
        : listing(QUESTIONS.files)(_, { ...given, filter: { ...given.filter, source: true } }, context),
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
