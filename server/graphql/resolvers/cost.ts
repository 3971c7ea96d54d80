import { addedBytesOf } from "../../../graph/cost/added.ts";
import { addedBytesTogether } from "../../../graph/cost/folders.ts";
import { FILE_MEASURES, INCLUDE_MEASURES, inputBytesOf } from "../../../graph/cost/measures.ts";
import type { Snapshot, UnitRecord } from "../../../schema/snapshot.ts";
import type { Resolvers } from "../../generated/resolver-types.ts";
import type { Context } from "../context.ts";

function measured<Item>(measure: (snapshot: Snapshot, item: Item) => number) {
  return (item: Item, _: unknown, { withSnapshot }: Context): number | Promise<number> =>
    withSnapshot((snapshot) => measure(snapshot, item));
}

export const costResolvers: Resolvers = {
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
