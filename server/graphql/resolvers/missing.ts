import type { Resolvers } from "../../generated/resolver-types.ts";
import { causeOfMissing, missingFiles, requestsOf } from "../../questions/missing.ts";
import { pageOfKeys } from "../paging.ts";

export const missingResolvers: Resolvers = {
  Query: {
    missingHeaders: async (_, paging, { view }) =>
      pageOfKeys(view, await missingFiles(view), paging, (files) =>
        Promise.all(files.map((file) => causeOfMissing(view, file))),
      ),
  },
  File: {
    whyMissing: async (file, _, { view }) =>
      file.missing && file.header ? causeOfMissing(view, file) : null,
  },
  MissingHeader: {
    requests: ({ includes }, paging, { view }) =>
      pageOfKeys(view, includes, paging, (page) => requestsOf(view, page)),
  },
};
