import { byId, compareText } from "../../base/collections.ts";
import { type LintRule, lintRules, type RuleScope } from "../../schema/config/lint.ts";
import { UserError } from "../../schema/diagnostic.ts";
import type { Finding } from "../../schema/finding.ts";
import type { FileRecord, Snapshot } from "../../schema/snapshot.ts";
import type { Chain } from "../routes/chains.ts";
import { cyclesOf, startingAt } from "../routes/cycles.ts";
import { unitIds } from "../unit-set.ts";
import { budgetViolations } from "./budget.ts";
import { forbiddenIncludes } from "./forbid.ts";
import { filesInScope, type Violation } from "./violation.ts";

export interface LintFinding extends Finding {
  readonly chain: Chain | null;
}

/** Violations in rule order. A rule that matches no file gets a warning, since it can never fail. */
export function lint(snapshot: Snapshot, rules: readonly LintRule[]): LintFinding[] {
  return checked(rules).flatMap((rule): LintFinding[] => {
    const files = filesInScope(snapshot, scopeOf(rule));
    if (files.length > 0)
      return violationsOf(snapshot, files, rule).map((found) => findingOf(snapshot, rule, found));
    return [
      {
        code: rule.name,
        key: "no files",
        severity: "warning",
        message: "the rule applies to no file",
        remedy: `write its globs as paths from ${snapshot.root}`,
        chain: null,
      },
    ];
  });
}

function checked(rules: readonly LintRule[]): LintRule[] {
  const { data, error } = lintRules.safeParse(rules);
  if (data !== undefined) return data;
  throw new UserError({
    code: "bad-rule",
    message: error.issues
      .map(({ path, message }) => `${["rules", ...path].join(".")}: ${message}`)
      .join("; "),
    remedy: "fix the rule",
  });
}

function scopeOf({ forbid, noCycles, budget }: LintRule): RuleScope {
  if (forbid !== undefined) return { include: forbid.from, exclude: forbid.exceptFrom };
  return budget ?? (typeof noCycles === "object" ? noCycles : {});
}

function violationsOf(
  snapshot: Snapshot,
  files: readonly FileRecord[],
  { forbid, budget }: LintRule,
): Violation[] {
  if (forbid !== undefined) return forbiddenIncludes(snapshot, files, forbid);
  if (budget !== undefined) return budgetViolations(snapshot, files, budget);
  const ids = new Set(files.map(({ id }) => id));
  return cyclesOf(snapshot).chains.flatMap((cycle) => {
    const chain = startingAt(cycle, (file) => ids.has(file));
    if (chain === undefined) return [];
    const file = byId(snapshot.files, byId(chain.steps, 0).from);
    const paths = chain.steps.map((step) => byId(snapshot.files, step.from).path);
    const message = `a cycle: ${[...paths, file.path].join(" -> ")}`;
    return [{ key: paths.toSorted(compareText).join(", "), message, file, chain }];
  });
}

function findingOf(
  snapshot: Snapshot,
  rule: LintRule,
  { key, message, file, chain }: Violation,
): LintFinding {
  const pathOf = (id: number): string => byId(snapshot.files, id).path;
  const trail = (chain?.steps ?? []).map(({ from, line, kind, spelling }) => ({
    path: pathOf(from),
    line,
    text: `${kind === "forced" ? "forced:" : `#${kind}`} ${spelling}`,
  }));
  const [unit] = chain === null ? [] : unitIds(chain.units);
  const path = trail[0]?.path ?? file?.path;
  return {
    code: rule.name,
    key,
    severity: rule.severity ?? "error",
    message,
    ...(path !== undefined && { place: { path, line: trail[0]?.line ?? null } }),
    trail,
    notes: [
      ...(unit === undefined ? [] : [`in unit ${unit}, ${pathOf(byId(snapshot.units, unit).source)}`]),
      ...(rule.reason === undefined ? [] : [rule.reason]),
    ],
    chain,
  };
}
