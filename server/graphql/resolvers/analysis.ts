import type { Resolvers } from "../../generated/resolver-types.ts";
import { costResolvers } from "./cost.ts";
import { routeResolvers } from "./routes.ts";

export const analysisResolvers: Resolvers[] = [costResolvers, routeResolvers];
