import type { Resolvers } from "../../generated/resolver-types.ts";
import { excerptAround } from "../../questions/excerpt.ts";
import { folderGraph, includesBetween } from "../../questions/folder-graph.ts";
import { neighboursOf } from "../../questions/neighbours.ts";
import { treeRows } from "../../questions/tree-rows.ts";
import { pageOf } from "../paging.ts";

const drawingResolvers: Resolvers = {
  Query: {
    folderGraph: async (_, options, context) => {
      const { view } = await context.graph();
      return pageOf(view, await folderGraph(view, options), options);
    },
    includesBetween: async (_, { from, to, ...options }, context) => {
      const { view } = await context.graph();
      return pageOf(view, await includesBetween(view, from, to, options), options);
    },
  },
  File: {
    neighbours: async (file, { direction, ...options }, context) => {
      const { view } = await context.graph();
      const { items, hiddenCount } = await neighboursOf(view, file, direction, options);
      return { ...pageOf(view, items, options), hiddenCount };
    },
    tree: async (file, { direction, ...options }, context) => {
      const { view } = await context.graph();
      const { items, hiddenCount } = await treeRows(view, file, direction, options);
      return { ...pageOf(view, items, options), hiddenCount };
    },
  },
  Include: {
    excerpt: async (include, { around }, context) => {
      const { view, file } = await context.graph();
      return excerptAround(view.summary.root, await file(include.from), include, around ?? 0);
    },
  },
};

export const explorerResolvers: Resolvers[] = [drawingResolvers];
