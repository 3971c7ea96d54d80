import { select } from "../../../queries/question.ts";
import { QUESTIONS } from "../../../queries/table.ts";
import type { Resolvers } from "../../generated/resolver-types.ts";
import { pageOf } from "../paging.ts";
import { problemFields, unitsOf } from "./records.ts";

export const hygieneResolvers: Resolvers = {
  Query: {
    ambiguousNames: async (_, given, context) =>
      pageOf(context.view, (await select(QUESTIONS.shadowing, context, given)).ambiguous, given),
    shadowingHeaders: async (_, given, context) =>
      pageOf(context.view, (await select(QUESTIONS.shadowing, context, given)).shadowing, given),
    lint: async (_, given, context) => {
      // GraphQL may write null where the config file leaves a key out.
      const rules = JSON.parse(JSON.stringify(given.rules, (__, value) => value ?? undefined));
      return pageOf(context.view, await select(QUESTIONS.lint, context, { rules }), given);
    },
  },
  Resolution: {
    includes: ({ includes }, paging, { view }) => pageOf(view, includes, paging),
    units: unitsOf,
  },
  ShadowingHeader: { resolution: (header) => header },
  Violation: problemFields,
};
