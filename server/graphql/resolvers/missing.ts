import {
  causeOfMissing,
  type MissingCause,
  missingFiles,
  requestsOf,
  type Sought,
  soughtHeaders,
} from "../../../queries/missing/missing.ts";
import type { GraphView } from "../../../store/store.ts";
import type { Resolvers } from "../../generated/resolver-types.ts";
import type { MissingHeaderModel } from "../models/checks.ts";
import { pageOf, pageOfKeys } from "../paging.ts";

/** The cause takes a walk of the source tree, so it waits until a field asks for it. */
function modelOf(view: GraphView, sought: Sought, unit?: number | null): MissingHeaderModel {
  let cause: Promise<MissingCause> | undefined;
  return { ...sought, unit, cause: () => (cause ??= causeOfMissing(view, sought.file)) };
}

export const missingResolvers: Resolvers = {
  Query: {
    missingHeaders: async (_, options, { view }) => {
      const sought = await soughtHeaders(view, await missingFiles(view), options);
      const models = sought.map((each) => modelOf(view, each, options.unit));
      return pageOf(view, models, options);
    },
  },
  File: {
    whyMissing: async (file, _, { view }) => {
      const [sought] = file.missing ? await soughtHeaders(view, [file]) : [];
      return sought === undefined ? null : modelOf(view, sought);
    },
  },
  MissingHeader: {
    kind: async ({ cause }) => (await cause()).kind,
    reason: async ({ cause }) => (await cause()).reason,
    matches: async ({ cause }) => (await cause()).matches,
    sourcesAvailable: async ({ cause }) => (await cause()).sourcesAvailable,
    requests: ({ includes, unit }, paging, { view }) =>
      pageOfKeys(view, includes, paging, (page) => requestsOf(view, page, unit)),
  },
};
