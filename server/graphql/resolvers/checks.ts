import { countVerdicts, patchText } from "../../../graph/checks.ts";
import { PLAN_FORMATS } from "../../../queries/formats/plan.ts";
import { fileAt } from "../../../queries/names/file.ts";
import { checksByPath } from "../../../queries/names/headers.ts";
import { ask, select } from "../../../queries/question.ts";
import { QUESTIONS } from "../../../queries/table.ts";
import type { Resolvers } from "../../generated/resolver-types.ts";

export const checkResolvers: Resolvers = {
  Query: {
    verdictCounts: async (_, choice, context) =>
      countVerdicts(await select(QUESTIONS.checks, context, choice)),
    patch: async (_, { encoding, ...choice }, context) =>
      encoding === "base64"
        ? Buffer.from(await ask(QUESTIONS.patch, context, choice)).toString("base64")
        : (await select(QUESTIONS.patch, context, choice)).map(patchText).join(""),
    plan: async (_, { format, ...choice }, context) =>
      PLAN_FORMATS[format ?? "markdown"](await ask(QUESTIONS.plan, context, choice)),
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
