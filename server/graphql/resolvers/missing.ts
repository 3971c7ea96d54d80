import {
  causeOfMissing,
  type MissingCause,
  type MissingHeader,
  missingHeaders,
  requestsOf,
} from "../../../queries/missing/missing.ts";
import { select } from "../../../queries/question.ts";
import { QUESTIONS } from "../../../queries/table.ts";
import type { Resolvers } from "../../generated/resolver-types.ts";
import type { Context } from "../context.ts";
import type { MissingHeaderModel } from "../models.ts";
import { pageOf, pageOfKeys } from "../paging.ts";

/** The cause takes a walk of the source tree, so it waits until a field asks for it. */
function modelOf(context: Context, header: MissingHeader, unit?: number | null): MissingHeaderModel {
  let cause: Promise<MissingCause> | undefined;
  return { ...header, unit, cause: () => (cause ??= causeOfMissing(context, header.file)) };
}

export const missingResolvers: Resolvers = {
  Query: {
    missingHeaders: async (_, given, context) => {
      const headers = await select(QUESTIONS.missing, context, given);
      return pageOf(
        context.view,
        headers.map((each) => modelOf(context, each, given.unit)),
        given,
      );
    },
  },
  File: {
    whyMissing: async (file, _, context) => {
      const [header] = file.missing ? await missingHeaders(context.view, [file]) : [];
      return header === undefined ? null : modelOf(context, header);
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
