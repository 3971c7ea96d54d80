import { z } from "zod";
import { SIZE_PATTERN } from "../bytes.ts";

const glob = z.string().min(1);
const globs = z.union([glob, z.array(glob).min(1)], "give a glob or a list of globs");
const SIZE_HELP = "give a number of bytes, or a size like 500 kB";
const size = z.union([z.number().nonnegative(), z.string().regex(SIZE_PATTERN, SIZE_HELP)], SIZE_HELP);

const scope = {
  include: globs.optional().describe("Only the files that match. By default, all but system headers."),
  exclude: globs.optional().describe("No files that match."),
};

const forbid = z.strictObject({
  from: globs.describe("The files that the rule applies to."),
  to: globs.describe("The files that they may not include."),
  exceptFrom: globs.optional().describe("Exceptions to `from`."),
  exceptTo: globs.optional().describe("Exceptions to `to`."),
  transitive: z.boolean().optional().describe("Whether an include through other files counts too."),
});

const budget = z
  .strictObject({
    ...scope,
    expandedBytes: size.optional().describe("The limit for each file with all that it includes."),
    addedBytes: size.optional().describe("The most that each file may add to the build's input."),
    inputBytes: size.optional().describe("The most that the units whose source matches may read together."),
  })
  .refine(
    ({ expandedBytes, addedBytes, inputBytes }) => (expandedBytes ?? addedBytes ?? inputBytes) !== undefined,
    "give expandedBytes, addedBytes or inputBytes",
  );

const rule = z
  .strictObject({
    name: z.string().min(1).describe("Names the rule in reports and baselines."),
    reason: z.string().optional().describe("Shown with each violation."),
    severity: z
      .enum(["error", "warning", "note"])
      .optional()
      .describe("Only an error, the default, fails the run."),
    forbid: forbid.optional().describe("Forbids includes from some files to others."),
    noCycles: z
      .union([z.literal(true), z.strictObject(scope)], "give true, or include and exclude")
      .optional()
      .describe("Forbids cycles through some files."),
    budget: budget.optional().describe("Limits what files cost."),
  })
  .refine(
    ({ forbid, noCycles, budget }) => [forbid, noCycles, budget].filter(Boolean).length === 1,
    "give one of forbid, noCycles and budget",
  );

export const lintRules = z
  .array(rule)
  .refine(
    (rules) => new Set(rules.map(({ name }) => name)).size === rules.length,
    "give each rule its own name",
  );

export const lintSection = z
  .strictObject({
    rules: lintRules.optional().describe("Globs match paths as the graph writes them, from its root."),
    baseline: z.string().optional().describe("The file of known violations."),
  })
  .describe("The rules of `includemap lint`.");

export type LintRule = z.infer<typeof rule>;
export type ForbidRule = z.infer<typeof forbid>;
export type BudgetRule = z.infer<typeof budget>;
export type RuleScope = Pick<BudgetRule, "include" | "exclude">;
