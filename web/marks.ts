import type { Verdict } from "./generated/operations.ts";
import { sum } from "./lists.ts";

export const VERDICT_NAMES: Record<Verdict, string> = {
  self_contained: "Self-contained",
  needs_includes: "Needs includes",
  unsafe_twice: "Unsafe to include twice",
  not_standalone: "Not meant to stand alone",
  broken: "Does not compile",
};

export const FAILING_VERDICTS: readonly Verdict[] = ["needs_includes", "unsafe_twice", "broken"];

/** What can be wrong with a file. Each has an icon of its name, so that colour is never the only sign. */
export const MARKS = ["cycle", "missing", "failing"] as const;
export type Mark = (typeof MARKS)[number];

export const MARK_NAMES: Record<Mark, string> = {
  cycle: "On a cycle",
  missing: "Missing",
  failing: "Not self-contained",
};

export interface Markable {
  readonly missing?: boolean;
  readonly onCycle?: boolean;
  readonly verdict?: Verdict | null;
}

/** The marks that any of the files has. */
export function marksOf(files: readonly Markable[]): Mark[] {
  const has: Record<Mark, (file: Markable) => unknown> = {
    cycle: (file) => file.onCycle,
    missing: (file) => file.missing,
    failing: (file) => file.verdict && FAILING_VERDICTS.includes(file.verdict),
  };
  return MARKS.filter((mark) => files.some(has[mark]));
}

/** Undefined where no header has been checked. */
export function failingCount(counts: readonly { verdict: Verdict; count: number }[]): number | undefined {
  if (counts.every(({ count }) => count === 0)) return undefined;
  return sum(counts, ({ verdict, count }) => (FAILING_VERDICTS.includes(verdict) ? count : 0));
}
