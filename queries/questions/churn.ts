import { repositoryAround } from "../../base/host/git.ts";
import { inGraph } from "../../base/paths.ts";
import { inputOfUnits, sortedBy } from "../../graph/cost/measures.ts";
import { UserError } from "../../schema/diagnostic.ts";
import type { FileFilter } from "../../schema/selection.ts";
import type { FileRecord } from "../../schema/snapshot.ts";
import type { GraphView } from "../../store/store.ts";

export interface Churn {
  readonly file: FileRecord;
  readonly commits: number;
  /** `commits` times the input of the units that reach the file. */
  readonly churnBytes: number;
}

const DAYS = { day: 1, week: 7, month: 30, year: 365 };

/** The headers that changed in a period, the costliest first. */
export async function churn(
  view: GraphView,
  since: string | null | undefined,
  filter: FileFilter,
): Promise<Churn[]> {
  const start = startOf(since ?? "90 days");
  const { root } = view.summary;
  const commits = new Map<string, number>();
  for (const changed of await (await repositoryAround(root)).changesAfter(start)) {
    const path = inGraph(root, changed);
    commits.set(path, (commits.get(path) ?? 0) + 1);
  }
  const snapshot = await view.snapshot();
  const changed = (await view.selectFiles({ ...filter, header: true })).flatMap((file) => {
    const count = file.missing ? undefined : commits.get(file.path);
    return count === undefined
      ? []
      : [{ file, commits: count, churnBytes: count * inputOfUnits(snapshot, file.units) }];
  });
  return sortedBy(changed, ({ churnBytes }) => churnBytes);
}

/** git's own reader of dates takes any text for one, so a slip would pass unseen. */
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
