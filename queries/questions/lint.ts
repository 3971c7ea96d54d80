import type { LintRule } from "../../schema/config/lint.ts";
import type { Finding } from "../../schema/finding.ts";
import * as takes from "../arguments.ts";
import { question } from "../question.ts";

export const lint = question({
  description: "Reports each violation of some rules, with the chain of includes that causes it.",
  arguments: { rules: takes.required<readonly LintRule[]>() },
  positional: ["rules"],
  isSlow: true,
  // The rules' schema is slow to import.
  select: async ({ view }, { rules }) =>
    (await import("../../graph/lint/lint.ts")).lint(await view.snapshot(), rules),
  describe: (found): Finding[] => found.map(({ chain, ...finding }) => finding),
});
