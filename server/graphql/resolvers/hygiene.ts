import { lint } from "../../../graph/lint/lint.ts";
import type { Resolvers } from "../../generated/resolver-types.ts";
import { findAmbiguousNames, findHiddenHeaders } from "../../questions/shadowing.ts";
import { unusedHeaders } from "../../questions/unused.ts";
import { unitsOf } from "./records.ts";
import { pageIn, snapshotIn } from "./whole-graph.ts";

export const hygieneResolvers: Resolvers = {
  Query: {
    unusedHeaders: async (_, options, context) =>
      pageIn(context, await unusedHeaders((await context.graph()).view, options.filter ?? {}), options),
    ambiguousNames: async (_, { filter, ...paging }, context) =>
      pageIn(context, findAmbiguousNames(await snapshotIn(context), filter ?? {}), paging),
    shadowingHeaders: async (_, { filter, ...paging }, context) =>
      pageIn(context, findHiddenHeaders(await snapshotIn(context), filter ?? {}), paging),
    lint: async (_, { rules, ...paging }, context) => {
      // GraphQL may write null where the config file leaves a key out. `lint` checks the rest.
      const withoutNulls = JSON.parse(JSON.stringify(rules, (__, value) => value ?? undefined));
      return pageIn(context, lint(await snapshotIn(context), withoutNulls), paging);
    },
  },
  Resolution: {
    includes: ({ includes }, paging, context) => pageIn(context, includes, paging),
    units: unitsOf,
  },
  ShadowingHeader: { resolution: (hidden) => hidden },
  Violation: {
    path: ({ place }) => place?.path ?? null,
    line: ({ place }) => place?.line ?? null,
    notes: ({ notes }) => notes ?? [],
  },
};
