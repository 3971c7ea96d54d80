import { fixesFor, patchBytes } from "../../graph/checks.ts";
import { refactoringPlan } from "../../graph/plan.ts";
import type { FileFilter } from "../../schema/selection.ts";
import * as takes from "../arguments.ts";
import { chooseChecks, chooseHeaders } from "../names/headers.ts";
import { type AnswerOf, question } from "../question.ts";

const choice = {
  paths: takes.optional<readonly string[]>(),
  filter: takes.optional<FileFilter>(),
  unit: takes.unit,
  reached: takes.optional<boolean>(),
};

export const checks = question({
  description: "Lists the verdicts and fixes that `check` has stored.",
  arguments: choice,
  positional: [],
  select: chooseChecks,
});

export const patch = question({
  description: "Gives the stored fixes of some headers, and those that they depend on, as one unified diff.",
  arguments: choice,
  positional: [],
  isSlow: true,
  select: async (context, values) =>
    fixesFor(
      await context.view.checks(),
      (await chooseChecks(context, values)).map(({ path }) => path),
    ),
  /** In the headers' own encodings. */
  describe: (fixes) => Uint8Array.from(fixes.flatMap((fix) => [...patchBytes(fix)])),
});

export const plan = question({
  description:
    "Lists headers in the order in which to refactor them: leaves first, with cycles grouped, each with its stored verdict, its fix and its number of dependents.",
  arguments: choice,
  positional: [],
  isSlow: true,
  select: async (context, values) =>
    refactoringPlan(await context.view.snapshot(), await chooseHeaders(context, values)),
  describe: (steps) =>
    steps.map((step) => ({
      ...step,
      headers: step.headers.map(({ path, check, dependents, units }) => ({
        path,
        verdict: check?.verdict ?? null,
        reason: check?.reason ?? null,
        fix: check?.fix ?? null,
        dependents,
        units,
      })),
    })),
});

export type PlanAnswer = AnswerOf<typeof plan>;
