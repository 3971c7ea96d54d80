import { addedBytesOf } from "../../../graph/cost/added.ts";
import { addedBytesTogether, folderCosts } from "../../../graph/cost/folders.ts";
import { costTotals, FILE_MEASURES, INCLUDE_MEASURES, inputBytesOf } from "../../../graph/cost/measures.ts";
import { precompileCandidates } from "../../../graph/cost/precompile.ts";
import type { Snapshot } from "../../../schema/snapshot.ts";
import type { Resolvers } from "../../generated/resolver-types.ts";
import { requireWithin } from "../../questions/bounds.ts";
import { rankedFiles, rankedIncludes } from "../../questions/cost.ts";
import type { Context } from "../context.ts";
import { pageIn, snapshotIn } from "./whole-graph.ts";

function measured<Item>(measure: (snapshot: Snapshot, item: Item) => number) {
  return async (item: Item, _: unknown, context: Context): Promise<number> =>
    measure(await snapshotIn(context), item);
}

export const costResolvers: Resolvers = {
  Query: {
    cost: async (_, __, context) => costTotals(await snapshotIn(context)),
    fileCosts: async (_, ranking, context) =>
      pageIn(context, rankedFiles(await snapshotIn(context), ranking), ranking),
    includeCosts: async (_, ranking, context) =>
      pageIn(context, rankedIncludes(await snapshotIn(context), ranking), ranking),
    folderCosts: async (_, options, context) => {
      requireWithin("depth", options.depth, 1);
      const { view } = await context.graph();
      return pageIn(context, folderCosts(await view.selectFiles(options.filter ?? {}), options), options);
    },
    precompileCandidates: async (_, options, context) => {
      requireWithin("minShare", options.minShare, 0, 1);
      requireWithin("limit", options.limit, 0);
      const { view } = await context.graph();
      return precompileCandidates(
        await view.snapshot(),
        await view.selectFiles(options.filter ?? {}),
        options,
      );
    },
  },
  File: {
    expandedBytes: measured(FILE_MEASURES.expandedBytes),
    addedBytes: measured(FILE_MEASURES.addedBytes),
    inputBytes: (file) => inputBytesOf([file]),
    rebuildBytes: measured(FILE_MEASURES.rebuildBytes),
  },
  Include: { addedBytes: measured(INCLUDE_MEASURES.addedBytes) },
  Unit: {
    inputBytes: async (unit, _, context) => addedBytesOf(await snapshotIn(context)).units[unit.id] ?? 0,
  },
  FolderCost: {
    files: (folder) => folder.members.length,
    addedBytes: async (folder, _, context) => addedBytesTogether(await snapshotIn(context), folder.members),
  },
};
