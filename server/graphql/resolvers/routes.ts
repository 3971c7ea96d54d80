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
import { pageOf } from "../paging.ts";
import { unitsOf } from "./records.ts";

const USUAL_CHAINS = 10;
const MOST_CHAINS = 1000;

export const routeResolvers: Resolvers = {
  Query: {
    why: async (_, { from, to, unit }, { view }) =>
      why(view, await findFile(view, from), await findFile(view, to), unit),
    whatIf: async (_, { cuts }, { view }) => whatIf(await view.snapshot(), await findIncludes(view, cuts)),
    cut: async (_, { from, to, system }, { view }) =>
      findCut(view, await findFile(view, from), await findFile(view, to), system),
    cycles: async (_, { filter, ...paging }, { view }) =>
      pageOf(view, cyclesThrough(await view.snapshot(), filter ?? {}), paging),
  },
  File: { onCycle: ({ id }, _, { withSnapshot }) => withSnapshot((graph) => cyclesOf(graph).files.has(id)) },
  Include: {
    onCycle: ({ id }, _, { withSnapshot }) => withSnapshot((graph) => cyclesOf(graph).includes.has(id)),
  },
  Chain: {
    unit: async (chain, _, { units }) => byId(await units(unitIds(chain.units).slice(0, 1)), 0),
    units: unitsOf,
  },
  Why: {
    chains: (answer, { limit }) => {
      requireWithin("limit", limit, 0, MOST_CHAINS);
      return answer.chains(limit ?? USUAL_CHAINS);
    },
    units: unitsOf,
    routes: (answer, paging, { view }) => pageOf(view, answer.routes(), paging),
  },
  WhatIf: {
    units: unitsOf,
    dropped: (answer, paging, { view }) => pageOf(view, answer.dropped, paging),
    losses: (answer, paging, { view }) => pageOf(view, answer.losses(), paging),
  },
  LostHeader: { units: unitsOf },
  Loss: { units: unitsOf, headers: (loss, paging, { view }) => pageOf(view, loss.headers(), paging) },
  Cut: { whatIf: async (cut, _, { view }) => whatIf(await view.snapshot(), cut.includes) },
};
