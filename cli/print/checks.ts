import { addedLines, countVerdicts } from "../../graph/checks.ts";
import { type HeaderCheck, type HeaderFix, VERDICT_LABELS } from "../../schema/check.ts";
import { printable } from "../../schema/printable.ts";
import { count, number, place, styled } from "./text.ts";

const MOST_NAMED = 3;

/** A verdict with its cause, its fix and its notes. */
export function checkLines(check: HeaderCheck, label = VERDICT_LABELS[check.verdict]): string[] {
  const { path, verdict, reason, error, fix, borrowed, flagsFrom } = check;
  const where = error?.path == null ? "" : `${place(error.path, error.line)}: `;
  const noFix = verdict === "needs_includes" ? ["no proven fix"] : [];
  const details = [
    ...(reason === undefined ? [] : [where + printable(reason)]),
    ...(fix === undefined ? noFix : fixLines(fix)),
    ...(check.notes ?? []).map(printable),
    ...(borrowed
      ? [`no unit reaches it, so it was compiled with the flags of ${printable(flagsFrom ?? "")}`]
      : []),
  ];
  return [`${styled("bold", printable(path))}: ${label}`, ...details.map((line) => `  ${line}`)];
}

function fixLines(fix: HeaderFix): string[] {
  const { includes, after, addedHeaderBytes, addedBuildBytes } = fix;
  const more = after.length > MOST_NAMED ? ` and ${number(after.length - MOST_NAMED)} more` : "";
  const below = printable(after.slice(0, MOST_NAMED).join(", ")) + more;
  const lines = addedLines(fix).map((line, index) => {
    const name = includes[index]?.neededFor;
    return styled("green", `+ ${printable(line)}`) + (name ? `  (for ${printable(name)})` : "");
  });
  if (lines.length === 0) return [`needs no change of its own after the fix of ${below}`];
  return [
    ...lines,
    ...(includes.length > 0
      ? [
          `adds ${count(addedHeaderBytes, "byte")} to the header alone, and ${number(addedBuildBytes)} to the build`,
        ]
      : []),
    ...(after.length > 0 ? [`proven together with the fix of ${below}`] : []),
  ];
}

export function verdictSummary(checks: readonly HeaderCheck[]): string {
  const counts = countVerdicts(checks)
    .filter((entry) => entry.count > 0)
    .map(({ verdict, count: total, withFix }) => {
      const fixed = verdict === "needs_includes" ? ` (${number(withFix)} with a proven fix)` : "";
      return `${number(total)} ${VERDICT_LABELS[verdict]}${fixed}`;
    });
  return `${count(checks.length, "header")}${counts.length > 0 ? ": " : ""}${counts.join(", ")}`;
}
