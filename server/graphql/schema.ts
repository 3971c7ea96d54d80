import { makeExecutableSchema } from "@graphql-tools/schema";
import type { GraphQLSchema } from "graphql";
import { SDL } from "../../schema/generated/sdl.ts";
import { analysisResolvers } from "./resolvers/analysis.ts";
import { checksResolvers } from "./resolvers/checks.ts";
import { explorerResolvers } from "./resolvers/explorer.ts";
import { queryResolvers } from "./resolvers/query.ts";
import { recordResolvers } from "./resolvers/records.ts";

export function createSchema(): GraphQLSchema {
  return makeExecutableSchema({
    typeDefs: SDL,
    resolvers: [
      queryResolvers,
      recordResolvers,
      ...analysisResolvers,
      ...checksResolvers,
      ...explorerResolvers,
    ],
  });
}
