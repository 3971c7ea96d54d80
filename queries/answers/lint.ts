import { lint } from "../../graph/lint/lint.ts";
import type { LintRule } from "../../schema/config/lint.ts";
import type { Finding } from "../../schema/finding.ts";
import type { GraphView } from "../../store/store.ts";

export async function lintAnswer(view: GraphView, rules: readonly LintRule[]): Promise<Finding[]> {
  return lint(await view.snapshot(), rules).map(({ chain, ...finding }) => finding);
}
