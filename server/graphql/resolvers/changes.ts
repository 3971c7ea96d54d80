import { isAbsolutePath } from "../../../base/paths.ts";
import { diffGraphs } from "../../../graph/diff/diff.ts";
import { badGraph, snapshotOfDocument } from "../../../ingest/inputs/exports/read-document.ts";
import { changedFiles } from "../../../queries/files/changed-files.ts";
import { affected } from "../../../queries/questions/affected.ts";
import { churn } from "../../../queries/questions/churn.ts";
import { messageOf } from "../../../schema/diagnostic.ts";
import type { Resolvers } from "../../generated/resolver-types.ts";
import { pageOf } from "../paging.ts";
import { unitsOf } from "./records.ts";

export const changeResolvers: Resolvers = {
  Query: {
    affected: async (_, change, { view }) => {
      const found = await affected(view, change);
      // The repository may be larger than the root, and what else it holds is not this server's to tell.
      const asked = new Set(change.paths);
      return {
        ...found,
        unknown: found.unknown.filter(
          (path) => !isAbsolutePath(path) || asked.has(path) || asked.has(`${path}/`),
        ),
      };
    },
    churn: async (_, { since, filter, ...paging }, { view }) =>
      pageOf(view, await churn(view, since, filter ?? {}), paging),
    changedFiles: async (_, paging, { view }) => {
      // A graph may come from anywhere, and the size of a file outside the root is not this server's to tell.
      const inRoot = (await changedFiles(view)).filter(
        (path) => !isAbsolutePath(path) && !path.split("/").includes(".."),
      );
      return pageOf(view, inRoot, paging);
    },
    diff: async (_, { oldExport }, { view }) =>
      diffGraphs(snapshotOfDocument(parsed(oldExport), "oldExport"), await view.snapshot()),
  },
  Affected: {
    files: ({ files }, paging, { view }) => pageOf(view, files, paging),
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
