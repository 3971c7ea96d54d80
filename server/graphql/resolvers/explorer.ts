import type { Resolvers } from "../../generated/resolver-types.ts";
import { excerptAround } from "../../questions/excerpt.ts";
import { folderGraph, includesBetween } from "../../questions/folder-graph.ts";
import { neighboursOf } from "../../questions/neighbours.ts";
import { treeRows } from "../../questions/tree-rows.ts";
import { pageOf } from "../paging.ts";

export const explorerResolvers: Resolvers = {
  Query: {
    folderGraph: async (_, options, { view }) => pageOf(view, await folderGraph(view, options), options),
    includesBetween: async (_, { from, to, ...options }, { view }) =>
      pageOf(view, await includesBetween(view, from, to, options), options),
  },
  File: {
    neighbours: async (file, { direction, ...options }, { view }) => {
      const { items, hiddenCount } = await neighboursOf(view, file, direction, options);
      return { ...pageOf(view, items, options), hiddenCount };
    },
    tree: async (file, { direction, ...options }, { view }) => {
      const { items, hiddenCount } = await treeRows(view, file, direction, options);
      return { ...pageOf(view, items, options), hiddenCount };
    },
  },
  Include: {
    excerpt: async (include, { around }, { view, file }) =>
      excerptAround(view.summary.root, await file(include.from), include, around ?? 3),
  },
};
