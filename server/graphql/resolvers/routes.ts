import { byId } from "../../../base/collections.ts";
import { adjacencyOf } from "../../../graph/adjacency.ts";
import { whatIf } from "../../../graph/cost/what-if.ts";
import { fileMatcher } from "../../../graph/filter.ts";
import { directiveLines } from "../../../graph/moved-lines.ts";
import { cyclesOf } from "../../../graph/routes/cycles.ts";
import { unitIds } from "../../../graph/unit-set.ts";
import { requireWithin } from "../../../queries/arguments.ts";
import { chainNamed, includesIfAny, isRead } from "../../../queries/names/include.ts";
import { QUESTIONS } from "../../../queries/table.ts";
import type { Resolvers } from "../../generated/resolver-types.ts";
import { pageOf } from "../paging.ts";
import { unitsOf } from "./records.ts";

const MAX_CHAINS = 1000;

export const routeResolvers: Resolvers = {
  Query: {
    includesNamed: (_, { names }, { view }) =>
      Promise.all(names.map((name) => includesIfAny(view, name, names))),
    areRead: (_, { paths }, { view }) => Promise.all(paths.map((path) => isRead(view, path))),
    chain: (_, { steps, unit }, { view }) => chainNamed(view, steps, unit),
  },
  File: { onCycle: ({ id }, _, { withSnapshot }) => withSnapshot((graph) => cyclesOf(graph).files.has(id)) },
  Include: {
    onCycle: ({ id }, _, { withSnapshot }) => withSnapshot((graph) => cyclesOf(graph).includes.has(id)),
    linesToTarget: ({ from, to }, _, { withSnapshot }) =>
      withSnapshot((graph) =>
        directiveLines(adjacencyOf(graph, "includes")(from).filter((edge) => edge.to === to)),
      ),
  },
  Chain: {
    unit: async (chain, _, { units }) => byId(await units(unitIds(chain.units).slice(0, 1)), 0),
    units: unitsOf,
  },
  Why: {
    chains: (answer, { limit }) => {
      requireWithin("limit", limit, 0, MAX_CHAINS);
      return answer.chains((limit ?? Number(QUESTIONS.why.arguments.limit.default)) || MAX_CHAINS);
    },
    units: unitsOf,
    routes: (answer, paging, { view }) => pageOf(view, answer.routes(), paging),
  },
  WhatIf: {
    units: unitsOf,
    dropped: (answer, paging, { view }) => pageOf(view, answer.dropped, paging),
    losses: (answer, { path, filter, ...paging }, { view }) => {
      const matches = fileMatcher(filter ?? {});
      const chosen = answer.losses().filter(({ file }) => file.path === (path ?? file.path) && matches(file));
      return pageOf(view, chosen, paging);
    },
  },
  LostHeader: { units: unitsOf },
  Loss: { units: unitsOf, headers: (loss, paging, { view }) => pageOf(view, loss.headers(), paging) },
  Cut: { whatIf: async (cut, _, { view }) => whatIf(await view.snapshot(), cut.includes, cut.unit) },
};
