import { makeExecutableSchema } from "@graphql-tools/schema";
import type { GraphQLSchema } from "graphql";
import { SDL } from "../../schema/generated/sdl.ts";
import { queryResolvers } from "./resolvers/query.ts";
import { recordResolvers } from "./resolvers/records.ts";

export function createSchema(): GraphQLSchema {
  return makeExecutableSchema({ typeDefs: SDL, resolvers: [queryResolvers, recordResolvers] });
}
