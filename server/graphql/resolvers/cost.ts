import { addedBytesOf } from "../../../graph/cost/added.ts";
import { addedBytesTogether, folderCosts } from "../../../graph/cost/folders.ts";
import { costTotals, FILE_MEASURES, INCLUDE_MEASURES, inputBytesOf } from "../../../graph/cost/measures.ts";
import { precompileCandidates } from "../../../graph/cost/precompile.ts";
import { requireWithin } from "../../../queries/arguments.ts";
import { rankedFiles, rankedIncludes } from "../../../queries/questions/cost.ts";
import type { Snapshot, UnitRecord } from "../../../schema/snapshot.ts";
import type { Resolvers } from "../../generated/resolver-types.ts";
import type { Context } from "../context.ts";
import { pageOf } from "../paging.ts";

function measured<Item>(measure: (snapshot: Snapshot, item: Item) => number) {
  return (item: Item, _: unknown, { withSnapshot }: Context): number | Promise<number> =>
    withSnapshot((snapshot) => measure(snapshot, item));
}

export const costResolvers: Resolvers = {
  Query: {
    cost: async (_, { filter, unit }, { view }) =>
      costTotals(await view.snapshot(), filter == null ? undefined : await view.selectFiles(filter), unit),
    fileCosts: async (_, ranking, { view }) =>
      pageOf(view, rankedFiles(await view.snapshot(), ranking), ranking),
    includeCosts: async (_, ranking, { view }) =>
      pageOf(view, rankedIncludes(await view.snapshot(), ranking), ranking),
    folderCosts: async (_, options, { view }) => {
      requireWithin("depth", options.depth, 1);
      return pageOf(view, folderCosts(await view.selectFiles(options.filter ?? {}), options), options);
    },
    precompileCandidates: async (_, options, { view }) => {
      requireWithin("minShare", options.minShare, 0, 1);
      requireWithin("limit", options.limit, 0);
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
    inputBytes: measured((snapshot, unit: UnitRecord) => addedBytesOf(snapshot).units[unit.id] ?? 0),
  },
  FolderCost: {
    files: (folder) => folder.members.length,
    addedBytes: async (folder, _, { view }) => addedBytesTogether(await view.snapshot(), folder.members),
  },
};
