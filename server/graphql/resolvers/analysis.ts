import type { Resolvers } from "../../generated/resolver-types.ts";
import { changeResolvers } from "./changes.ts";
import { costResolvers } from "./cost.ts";
import { hygieneResolvers } from "./hygiene.ts";
import { routeResolvers } from "./routes.ts";

export const analysisResolvers: Resolvers[] = [
  costResolvers,
  routeResolvers,
  changeResolvers,
  hygieneResolvers,
];
