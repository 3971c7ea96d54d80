import { addedLines } from "../../graph/checks.ts";
import { FAULT_VERDICTS, type HeaderCheck, VERDICT_LABELS } from "../../schema/check.ts";
import type { Finding } from "../../schema/finding.ts";

/** A verdict has one spelling, in flags, JSON, GraphQL, baselines and SARIF. */
export const CHECK_RULES = {
  needs_includes: "A header includes what it uses.",
  unsafe_twice: "A header has an include guard of its own.",
  broken: "A header compiles alone.",
};

export interface CheckFinding extends Finding {
  readonly check: HeaderCheck;
}

/** A finding for each header that needs a fix. A baseline identifies it by its verdict and its path. */
export function findingsOf(checks: readonly HeaderCheck[]): CheckFinding[] {
  const faults = checks.filter(({ verdict }) => FAULT_VERDICTS.includes(verdict));
  return faults.map((check) => {
    const { path, verdict, reason, error, fix, notes } = check;
    const lines = fix === undefined ? [] : addedLines(fix);
    const isOwn = error?.path === path;
    return {
      code: verdict,
      key: path,
      severity: "error",
      message: `${VERDICT_LABELS[verdict]}: ${reason}${isOwn || !error?.path ? "" : ` (at ${error.path}:${error.line})`}`,
      place: { path, line: isOwn ? error.line : null },
      notes,
      remedy: fix && (lines.length > 0 ? `add ${lines.join(" and ")}` : `fix ${fix.after.join(" and ")}`),
      check,
    };
  });
}
