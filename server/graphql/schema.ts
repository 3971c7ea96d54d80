import { makeExecutableSchema } from "@graphql-tools/schema";
import type { GraphQLSchema } from "graphql";
import { SDL } from "../../schema/generated/sdl.ts";
import { changeResolvers } from "./resolvers/changes.ts";
import { checkResolvers } from "./resolvers/checks.ts";
import { costResolvers } from "./resolvers/cost.ts";
import { explorerResolvers } from "./resolvers/explorer.ts";
import { hygieneResolvers } from "./resolvers/hygiene.ts";
import { missingResolvers } from "./resolvers/missing.ts";
import { queryResolvers } from "./resolvers/query.ts";
import { recordResolvers } from "./resolvers/records.ts";
import { routeResolvers } from "./resolvers/routes.ts";
import { resolveUnitArguments } from "./unit-arguments.ts";

export function createSchema(): GraphQLSchema {
  const schema = makeExecutableSchema({
    typeDefs: SDL,
    resolvers: [
      queryResolvers,
      recordResolvers,
      costResolvers,
      routeResolvers,
      changeResolvers,
      hygieneResolvers,
      checkResolvers,
      missingResolvers,
      explorerResolvers,
    ],
  });
  return resolveUnitArguments(schema);
}
