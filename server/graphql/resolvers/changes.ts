import { diffGraphs } from "../../../graph/diff/diff.ts";
import { badGraph, snapshotOfDocument } from "../../../graph/export/read-document.ts";
import { messageOf } from "../../../schema/diagnostic.ts";
import type { Resolvers } from "../../generated/resolver-types.ts";
import { affected } from "../../questions/affected.ts";
import { churn } from "../../questions/churn.ts";
import { unitsOf } from "./records.ts";
import { pageIn, snapshotIn } from "./whole-graph.ts";

export const changeResolvers: Resolvers = {
  Query: {
    affected: async (_, change, context) => affected((await context.graph()).view, change),
    churn: async (_, { since, filter, ...paging }, context) =>
      pageIn(context, await churn((await context.graph()).view, since, filter ?? {}), paging),
    diff: async (_, { oldExport }, context) =>
      diffGraphs(snapshotOfDocument(parsed(oldExport), "oldExport"), await snapshotIn(context)),
  },
  Affected: {
    files: ({ files }, paging, context) => pageIn(context, files, paging),
    units: unitsOf,
    uncertain: ({ uncertain }, paging, context) => unitsOf({ units: uncertain }, paging, context),
  },
};

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw badGraph("oldExport", messageOf(error), "pass the text of a JSON export");
  }
}
