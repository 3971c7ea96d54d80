import { countVerdicts, fixesFor, patchBytes, patchText } from "../../../graph/checks.ts";
import { refactoringPlan } from "../../../graph/plan.ts";
import { PLAN_FORMATS } from "../../../queries/formats/plan.ts";
import { fileAt } from "../../../queries/names/file.ts";
import { checksByPath, chooseChecks, chooseHeaders } from "../../../queries/questions/checks.ts";
import type { Resolvers } from "../../generated/resolver-types.ts";
import { pageOf } from "../paging.ts";

export const checkResolvers: Resolvers = {
  Query: {
    checks: async (_, options, { view }) => pageOf(view, await chooseChecks(view, options), options),
    verdictCounts: async (_, choice, { view }) => countVerdicts(await chooseChecks(view, choice)),
    patch: async (_, { encoding, ...choice }, { view }) => {
      const paths = (await chooseChecks(view, choice)).map(({ path }) => path);
      const fixes = fixesFor(await chooseChecks(view, {}), paths);
      return encoding === "base64"
        ? Buffer.concat(fixes.map(patchBytes)).toString("base64")
        : fixes.map(patchText).join("");
    },
    plan: async (_, { format, ...choice }, { view }) => {
      const paths = (await chooseHeaders(view, choice)).map(({ path }) => path);
      return PLAN_FORMATS[format ?? "markdown"](refactoringPlan(await view.snapshot(), paths));
    },
  },
  File: {
    check: async ({ path, verdict }, _, { view }) =>
      verdict === null ? null : ((await checksByPath(view)).get(path) ?? null),
  },
  HeaderFix: { patch: patchText },
  HeaderCheck: {
    file: async ({ path }, _, { view }) => (await fileAt(view, path)) ?? null,
    borrowed: ({ borrowed }) => borrowed ?? false,
    notes: ({ notes }) => notes ?? [],
  },
};
