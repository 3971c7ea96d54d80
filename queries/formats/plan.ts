import { codeSpan } from "../../base/markdown.ts";
import { addedLines } from "../../graph/checks.ts";
import { VERDICT_LABELS } from "../../schema/check.ts";
import type { PlanAnswer } from "../questions/checks.ts";
import { csvTable } from "./export/csv.ts";

export const PLAN_FORMATS = {
  markdown: toMarkdown,
  json: (plan) => `${JSON.stringify(plan, null, 2)}\n`,
  csv: toCsv,
} satisfies Record<string, (plan: PlanAnswer) => string>;

export type PlanFormat = keyof typeof PLAN_FORMATS;

function toCsv(plan: PlanAnswer): string {
  const rows = plan.flatMap(({ step, cycle, headers }) =>
    headers.map(({ path, verdict, reason, fix, dependents, units }) => [
      step,
      cycle,
      path,
      verdict ?? "",
      reason ?? "",
      fix === null ? "" : addedLines(fix).join("\n"),
      fix?.after.join("\n") ?? "",
      dependents,
      units,
    ]),
  );
  const columns = ["step", "cycle", "path", "verdict", "reason", "fix", "after", "dependents", "units"];
  return [...csvTable(columns, rows)].join("");
}

function toMarkdown(plan: PlanAnswer): string {
  const rows = plan.flatMap(({ step, cycle, headers }) =>
    headers.map((header) => [
      cycle ? `${step} (cycle)` : step,
      code(header.path),
      header.verdict === null ? "not checked" : VERDICT_LABELS[header.verdict],
      workFor(header),
      header.dependents,
      header.units,
    ]),
  );
  return [
    "# Refactoring plan",
    "",
    "Each header comes after those that it includes. The headers of a cycle share a step.",
    "",
    "| step | header | verdict | fix | dependents | units |",
    "| --- | --- | --- | --- | ---: | ---: |",
    ...rows.map((cells) => `| ${cells.join(" | ")} |`),
    "",
  ].join("\n");
}

function workFor({ fix, reason }: PlanAnswer[number]["headers"][number]): string {
  if (fix === null) return reason === null ? "" : `none: ${code(reason)}`;
  const lines = addedLines(fix);
  if (lines.length > 0) return `add ${lines.map(code).join(", ")}`;
  return `comes with that of ${fix.after.map(code).join(", ")}`;
}

/** In a table, a `|` ends the cell even inside a code span. */
function code(text: string): string {
  return codeSpan(text).replaceAll("|", "\\|");
}
