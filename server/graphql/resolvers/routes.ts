import { whatIf } from "../../../graph/cost/what-if.ts";
import { byId } from "../../../graph/lookup.ts";
import { cyclesOf } from "../../../graph/routes/cycles.ts";
import { unitIds } from "../../../graph/unit-set.ts";
import type { Resolvers } from "../../generated/resolver-types.ts";
import { requireWithin } from "../../questions/bounds.ts";
import { findCut, findIncludes } from "../../questions/cuts.ts";
import { cyclesThrough } from "../../questions/cycles.ts";
import { findFile } from "../../questions/find-file.ts";
import { why } from "../../questions/why.ts";
import { unitsOf } from "./records.ts";
import { pageIn, snapshotIn } from "./whole-graph.ts";

const MOST_CHAINS = 1000;

export const routeResolvers: Resolvers = {
  Query: {
    why: async (_, { from, to, unit }, context) => {
      const { view } = await context.graph();
      return why(view, await findFile(view, from), await findFile(view, to), unit);
    },
    whatIf: async (_, { cuts }, context) => {
      const { view } = await context.graph();
      return whatIf(await view.snapshot(), await findIncludes(view, cuts));
    },
    cut: async (_, { from, to, system }, context) => {
      const { view } = await context.graph();
      return findCut(view, await findFile(view, from), await findFile(view, to), system);
    },
    cycles: async (_, { filter, ...paging }, context) =>
      pageIn(context, cyclesThrough(await snapshotIn(context), filter ?? {}), paging),
  },
  File: { onCycle: async (file, _, context) => cyclesOf(await snapshotIn(context)).files.has(file.id) },
  Include: { onCycle: async (edge, _, context) => cyclesOf(await snapshotIn(context)).includes.has(edge.id) },
  Chain: {
    unit: async (chain, _, context) =>
      byId(await (await context.graph()).units(unitIds(chain.units).slice(0, 1)), 0),
    units: unitsOf,
  },
  Why: {
    chains: (answer, { limit }) => {
      requireWithin("limit", limit, 0, MOST_CHAINS);
      return answer.chains(limit ?? MOST_CHAINS);
    },
    units: unitsOf,
    routes: (answer, paging, context) => pageIn(context, answer.routes(), paging),
  },
  WhatIf: {
    units: unitsOf,
    dropped: (answer, paging, context) => pageIn(context, answer.dropped, paging),
    losses: (answer, paging, context) => pageIn(context, answer.losses(), paging),
  },
  LostHeader: { units: unitsOf },
  Loss: { units: unitsOf, headers: (loss, paging, context) => pageIn(context, loss.headers(), paging) },
  Cut: { whatIf: async (cut, _, context) => whatIf(await snapshotIn(context), cut.includes) },
};
