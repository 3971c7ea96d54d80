import { combinedPatch, countVerdicts } from "../../../graph/checks.ts";
import { refactoringPlan } from "../../../graph/repairs/plan.ts";
import { PLAN_FORMATS } from "../../../graph/repairs/plan-formats.ts";
import type { Resolvers } from "../../generated/resolver-types.ts";
import { checksByPath, chooseChecks, chooseHeaders } from "../../questions/checks.ts";
import { fileAt } from "../../questions/find-file.ts";
import { explainMissing, missingFiles } from "../../questions/missing.ts";
import { pageOf, pageOfKeys } from "../paging.ts";

const verdictResolvers: Resolvers = {
  Query: {
    checks: async (_, { filter, paths, ...paging }, context) => {
      const { view } = await context.graph();
      return pageOf(view, await chooseChecks(view, { filter, paths }), paging);
    },
    verdictCounts: async (_, choice, context) =>
      countVerdicts(await chooseChecks((await context.graph()).view, choice)),
    patch: async (_, choice, context) => {
      const { view } = await context.graph();
      const paths = (await chooseChecks(view, choice)).map(({ path }) => path);
      return combinedPatch(await chooseChecks(view, {}), paths);
    },
    plan: async (_, { format, ...choice }, context) => {
      const { view } = await context.graph();
      const paths = (await chooseHeaders(view, choice)).map(({ path }) => path);
      return PLAN_FORMATS[format ?? "markdown"](refactoringPlan(await view.snapshot(), paths));
    },
  },
  File: {
    check: async ({ path, verdict }, _, context) =>
      verdict === null ? null : ((await checksByPath((await context.graph()).view)).get(path) ?? null),
  },
  HeaderCheck: {
    file: async ({ path }, _, context) => (await fileAt((await context.graph()).view, path)) ?? null,
    borrowed: ({ borrowed }) => borrowed ?? false,
    notes: ({ notes }) => notes ?? [],
  },
};

const missingResolvers: Resolvers = {
  Query: {
    missingHeaders: async (_, paging, context) => {
      const { view } = await context.graph();
      return pageOfKeys(view, await missingFiles(view), paging, (files) =>
        Promise.all(files.map((file) => explainMissing(view, file))),
      );
    },
  },
  File: {
    whyMissing: async (file, _, context) =>
      file.missing && file.header ? explainMissing((await context.graph()).view, file) : null,
  },
  MissingHeader: {
    requests: async ({ requests }, paging, context) => pageOf((await context.graph()).view, requests, paging),
  },
};

export const checksResolvers: Resolvers[] = [verdictResolvers, missingResolvers];
