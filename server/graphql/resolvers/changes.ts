import { isAbsolutePath } from "../../../base/paths.ts";
import { badGraph, snapshotOfDocument } from "../../../ingest/inputs/exports/read-document.ts";
import { changedFiles } from "../../../queries/files/changed-files.ts";
import { select } from "../../../queries/question.ts";
import { QUESTIONS } from "../../../queries/table.ts";
import { messageOf } from "../../../schema/diagnostic.ts";
import type { Resolvers } from "../../generated/resolver-types.ts";
import { pageOf } from "../paging.ts";
import { unitsOf } from "./records.ts";

export const changeResolvers: Resolvers = {
  Query: {
    affected: async (_, change, context) => {
      const found = await select(QUESTIONS.affected, context, change);
      // The repository may be larger than the root, and the server must not reveal its other files.
      const asked = new Set(change.paths);
      return {
        ...found,
        unknown: found.unknown.filter(
          (path) => !isAbsolutePath(path) || asked.has(path) || asked.has(`${path}/`),
        ),
      };
    },
    changedFiles: async (_, paging, context) => {
      // A graph may come from anywhere, and the server must not reveal the size of a file outside the root.
      const inRoot = (await changedFiles(context)).filter(
        (path) => !isAbsolutePath(path) && !path.split("/").includes(".."),
      );
      return pageOf(context.view, inRoot, paging);
    },
    diff: (_, { oldExport }, context) =>
      select(QUESTIONS.diff, context, {
        old: { snapshot: () => snapshotOfDocument(parsed(oldExport), "oldExport") },
      }),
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
