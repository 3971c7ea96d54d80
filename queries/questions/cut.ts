import { whatIf } from "../../graph/cost/what-if.ts";
import { smallestCut } from "../../graph/routes/cut.ts";
import { intersect, narrowedTo } from "../../graph/unit-set.ts";
import * as takes from "../arguments.ts";
import { describeIncludes, type IncludeAnswer } from "../describe.ts";
import { question } from "../question.ts";
import { edgesBelow } from "../related.ts";

export interface CutAnswer {
  readonly from: string;
  readonly to: string;
  readonly includes: readonly IncludeAnswer[];
  /** False if the search gave up early, so that a smaller set may exist. */
  readonly smallest: boolean;
  readonly savedBytes: number;
}

export const cut = question({
  description:
    "Finds the fewest #includes to remove so that one file no longer includes another, in any translation unit. Name one file twice to break its cycles. It edits nothing.",
  arguments: {
    from: takes.file,
    to: takes.file,
    /** Directives in system headers are not the user's to edit, so they are cut only if this allows it. */
    system: takes.withDefault(false),
    unit: takes.unit,
  },
  positional: ["from", "to"],
  isSlow: true,
  async select({ view }, { from, to, system, unit }) {
    const edges = await edgesBelow(view, from, unit);
    const includers = await view.files([...new Set(edges.map((edge) => edge.from))]);
    const fixed = new Set(
      system || from.system ? [] : includers.filter((file) => file.system).map(({ id }) => id),
    );
    const cut = smallestCut(edges, from.id, to.id, narrowedTo(intersect(from.units, to.units), unit), {
      cuttable: (edge) => !fixed.has(edge.from),
    });
    return { includes: await view.includes(cut.includes), smallest: cut.smallest, unit };
  },
  describe: async ({ includes, smallest }, { view }, { from, to, unit }): Promise<CutAnswer> => ({
    from: from.path,
    to: to.path,
    includes: await describeIncludes(view, includes),
    smallest,
    savedBytes: whatIf(await view.snapshot(), includes, unit).savedBytes,
  }),
});
