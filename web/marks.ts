import { FAULT_VERDICTS, VERDICT_LABELS, type Verdict } from "../schema/check.ts";
import { capitalised } from "./format.ts";

export function verdictName(verdict: Verdict): string {
  return capitalised(VERDICT_LABELS[verdict]);
}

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
    failing: (file) => file.verdict && FAULT_VERDICTS.includes(file.verdict),
  };
  return MARKS.filter((mark) => files.some(has[mark]));
}
