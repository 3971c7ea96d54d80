import { lint } from "../../../graph/lint/lint.ts";
import { findAmbiguousNames, findShadowingHeaders } from "../../../queries/questions/shadowing.ts";
import { unusedHeaders } from "../../../queries/questions/unused.ts";
import type { Resolvers } from "../../generated/resolver-types.ts";
import { pageOf } from "../paging.ts";
import { unitsOf } from "./records.ts";

export const hygieneResolvers: Resolvers = {
  Query: {
    unusedHeaders: async (_, options, { view }) =>
      pageOf(view, await unusedHeaders(view, options.filter ?? {}), options),
    ambiguousNames: async (_, { filter, ...paging }, { view }) =>
      pageOf(view, findAmbiguousNames(await view.snapshot(), filter ?? {}), paging),
    shadowingHeaders: async (_, { filter, ...paging }, { view }) =>
      pageOf(view, findShadowingHeaders(await view.snapshot(), filter ?? {}), paging),
    lint: async (_, { rules, ...paging }, { view }) => {
      // GraphQL may write null where the config file leaves a key out. `lint` checks the rest.
      const withoutNulls = JSON.parse(JSON.stringify(rules, (__, value) => value ?? undefined));
      return pageOf(view, lint(await view.snapshot(), withoutNulls), paging);
    },
  },
  Resolution: {
    includes: ({ includes }, paging, { view }) => pageOf(view, includes, paging),
    units: unitsOf,
  },
  ShadowingHeader: { resolution: (header) => header },
  Violation: {
    path: ({ place }) => place?.path ?? null,
    line: ({ place }) => place?.line ?? null,
    notes: ({ notes }) => notes ?? [],
  },
};
