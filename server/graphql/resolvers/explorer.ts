import { folderGraph, includesBetween } from "../../../queries/explorer/folder-graph.ts";
import { neighboursOf } from "../../../queries/explorer/neighbours.ts";
import { treeRows } from "../../../queries/explorer/tree-rows.ts";
import { excerptAround, findDirective } from "../../../queries/files/source-text.ts";
import { searchFiles } from "../../../queries/names/search.ts";
import type { IncludeRecord } from "../../../schema/snapshot.ts";
import type { Resolvers } from "../../generated/resolver-types.ts";
import type { Context } from "../context.ts";
import { pageOf } from "../paging.ts";

async function sourceOf(
  include: IncludeRecord,
  { checkout, file, edges }: Context,
): Promise<ReturnType<typeof findDirective>> {
  const [from, siblings] = await Promise.all([file(include.from), edges(include.from, "includes")]);
  return findDirective(checkout, from, include, siblings);
}

export const explorerResolvers: Resolvers = {
  Query: {
    search: async (_, { text, filter, ...paging }, { view }) =>
      pageOf(view, await searchFiles(view, text, filter ?? {}), paging),
    folderGraph: async (_, options, { view }) => pageOf(view, await folderGraph(view, options), options),
    includesBetween: async (_, { from, to, ...options }, { view }) =>
      pageOf(view, await includesBetween(view, from, to, options), options),
  },
  File: {
    neighbours: async (file, { direction, ...options }, { view }) => {
      const { items, ...hidden } = await neighboursOf(view, file, direction, options);
      return { ...pageOf(view, items, options), ...hidden };
    },
    tree: async (file, { direction, ...options }, { view }) => {
      const { items, ...hidden } = await treeRows(view, file, direction, options);
      return { ...pageOf(view, items, options), ...hidden };
    },
  },
  Include: {
    excerpt: async (include, { around }, context) =>
      excerptAround(await sourceOf(include, context), around ?? 3),
    sourceStatus: async (include, _, context) => {
      const found = await sourceOf(include, context);
      return typeof found === "string" ? found : "found";
    },
  },
};
