import { inGraph } from "../../base/paths.ts";
import { inputOfUnits, sortedBy } from "../../graph/cost/measures.ts";
import { countUnits } from "../../graph/unit-set.ts";
import { UserError } from "../../schema/diagnostic.ts";
import * as takes from "../arguments.ts";
import { question } from "../question.ts";

export interface ChurnAnswer {
  readonly path: string;
  readonly commits: number;
  readonly units: number;
  /** The input of those units. */
  readonly rebuildBytes: number;
  /** `commits` times `rebuildBytes`. */
  readonly churnBytes: number;
}

const DAYS = { day: 1, week: 7, month: 30, year: 365 };

export const churn = question({
  description:
    "Ranks headers by their git commits in a period, times the input of the translation units that reach them.",
  arguments: { since: takes.withDefault("90 days"), filter: takes.filter, limit: takes.limit() },
  positional: [],
  isSlow: true,
  async select({ view, checkout }, { since, filter }) {
    const start = startOf(since);
    const commits = new Map<string, number>();
    for (const changed of await (await checkout.repository()).changesAfter(start)) {
      const path = inGraph(view.summary.root, changed);
      commits.set(path, (commits.get(path) ?? 0) + 1);
    }
    const snapshot = await view.snapshot();
    const changed = (await view.selectFiles({ ...filter, header: true })).flatMap((file) => {
      const count = file.missing ? undefined : commits.get(file.path);
      return count ? [{ file, commits: count, churnBytes: count * inputOfUnits(snapshot, file.units) }] : [];
    });
    return sortedBy(changed, ({ churnBytes }) => churnBytes);
  },
  describe: (ranked, _, { limit }): ChurnAnswer[] =>
    ranked.slice(0, limit).map(({ file, commits, churnBytes }) => ({
      path: file.path,
      commits,
      units: countUnits(file.units),
      rebuildBytes: churnBytes / commits,
      churnBytes,
    })),
});

/** git parses any text as a date, so it would hide a typo. */
function startOf(since: string): Date {
  const [, amount, unit] = /^(\d{1,5})[ .]?(day|week|month|year)s?(?:[ .]ago)?$/.exec(since) ?? [];
  if (unit !== undefined)
    return new Date(Date.now() - Number(amount) * DAYS[unit as keyof typeof DAYS] * 86_400_000);
  if (/^\d{4}-\d\d-\d\d/.test(since) && !Number.isNaN(Date.parse(since))) return new Date(since);
  throw new UserError({
    code: "bad-argument",
    message: `"${since}" is neither a date nor a period`,
    remedy: 'write it like 2026-01-31, "90 days" or "1 year"',
  });
}
