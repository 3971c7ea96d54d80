import {
  causeOfMissing,
  type MissingCause,
  requestsOf,
  type Sought,
  soughtHeaders,
} from "../../../queries/missing/missing.ts";
import { select } from "../../../queries/question.ts";
import { QUESTIONS } from "../../../queries/table.ts";
import type { Resolvers } from "../../generated/resolver-types.ts";
import type { Context } from "../context.ts";
import type { MissingHeaderModel } from "../models.ts";
import { pageOf, pageOfKeys } from "../paging.ts";

/** The cause takes a walk of the source tree, so it waits until a field asks for it. */
function modelOf(context: Context, sought: Sought, unit?: number | null): MissingHeaderModel {
  let cause: Promise<MissingCause> | undefined;
  return { ...sought, unit, cause: () => (cause ??= causeOfMissing(context, sought.file)) };
}

export const missingResolvers: Resolvers = {
  Query: {
    missingHeaders: async (_, given, context) => {
      const sought = await select(QUESTIONS.missing, context, given);
      return pageOf(
        context.view,
        sought.map((each) => modelOf(context, each, given.unit)),
        given,
      );
    },
  },
  File: {
    whyMissing: async (file, _, context) => {
      const [sought] = file.missing ? await soughtHeaders(context.view, [file]) : [];
      return sought === undefined ? null : modelOf(context, sought);
    },
  },
  MissingHeader: {
    kind: async ({ cause }) => (await cause()).kind,
    reason: async ({ cause }) => (await cause()).reason,
    matches: async ({ cause }) => (await cause()).matches,
    sourcesAvailable: async ({ cause }) => (await cause()).sourcesAvailable,
    requests: ({ includes, unit }, paging, context) =>
      pageOfKeys(context.view, includes, paging, (page) => requestsOf(context, page, unit)),
  },
};
