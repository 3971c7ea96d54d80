import { codeSpan } from "../../base/markdown.ts";
import { addedLines } from "../../graph/checks.ts";
import type { PlannedHeader, PlanStep } from "../../graph/plan.ts";
import { VERDICT_LABELS } from "../../schema/check.ts";
import { csvTable } from "./export/csv-table.ts";

export const PLAN_FORMATS = {
  markdown: toMarkdown,
  json: toJson,
  csv: toCsv,
} satisfies Record<string, (plan: readonly PlanStep[]) => string>;

export type PlanFormat = keyof typeof PLAN_FORMATS;

function toJson(plan: readonly PlanStep[]): string {
  const steps = plan.map((step) => ({
    ...step,
    headers: step.headers.map(({ path, check, dependents, units }) => ({
      path,
      verdict: check?.verdict ?? null,
      reason: check?.reason ?? null,
      fix: check?.fix ?? null,
      dependents,
      units,
    })),
  }));
  return `${JSON.stringify(steps, null, 2)}\n`;
}

function toCsv(plan: readonly PlanStep[]): string {
  const rows = plan.flatMap(({ step, cycle, headers }) =>
    headers.map(({ path, check, dependents, units }) => [
      step,
      cycle,
      path,
      check?.verdict ?? "",
      check?.reason ?? "",
      check?.fix === undefined ? "" : addedLines(check.fix).join("\n"),
      check?.fix?.after.join("\n") ?? "",
      dependents,
      units,
    ]),
  );
  const columns = ["step", "cycle", "path", "verdict", "reason", "fix", "after", "dependents", "units"];
  return [...csvTable(columns, rows)].join("");
}

function toMarkdown(plan: readonly PlanStep[]): string {
  const rows = plan.flatMap(({ step, cycle, headers }) =>
    headers.map((header) => [
      cycle ? `${step} (cycle)` : step,
      code(header.path),
      header.check === null ? "not checked" : VERDICT_LABELS[header.check.verdict],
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

function workFor({ check }: PlannedHeader): string {
  if (check?.fix === undefined) return check?.reason === undefined ? "" : `none: ${code(check.reason)}`;
  const lines = addedLines(check.fix);
  if (lines.length > 0) return `add ${lines.map(code).join(", ")}`;
  return `comes with that of ${check.fix.after.map(code).join(", ")}`;
}

/** In a table, a `|` ends the cell even inside a code span. */
function code(text: string): string {
  return codeSpan(text).replaceAll("|", "\\|");
}
