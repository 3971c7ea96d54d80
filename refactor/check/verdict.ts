import type { HeaderCheck } from "../../schema/check.ts";
import type { CheckContext } from "../proof/context.ts";
import type { Project } from "../proof/project.ts";
import { isIdempotent } from "../proof/project.ts";
import { passes } from "../proof/trial-compiler.ts";
import { describeFix } from "./describe-fix.ts";
import type { FixOutcome } from "./find-fixes.ts";
import type { Attempt, HeaderUnderTest } from "./header-under-test.ts";
import { fragmentEvidence, refusesDirectUse } from "./intent.ts";
import { isAboutDeclaration } from "./search/suspects.ts";

export interface Findings {
  readonly header: HeaderUnderTest;
  /** How the header compiled alone, before any fix. */
  readonly result: Attempt;
  readonly outcomes: ReadonlyMap<string, FixOutcome>;
  /** Replaces the outcome for a header that must not be patched. */
  readonly advice: FixOutcome | undefined;
  /** Why it is unsafe to include twice, if it is. */
  readonly guardFault: string | undefined;
}

/** Why a header is a fragment by design, if it is. A guarded header that compiles alone never is. */
export function fragmentReason(project: Project, path: string, result: Attempt): string | undefined {
  if (passes(result) && isIdempotent(project, path)) return undefined;
  return refusesDirectUse(project, path)
    ? "it says not to include it directly"
    : fragmentEvidence(project, path);
}

export function verdictOf(
  context: CheckContext,
  { header, result, outcomes, advice, guardFault }: Findings,
): HeaderCheck {
  const { path, borrowed } = header;
  const tried = { flagsFrom: result.configuration.source, borrowed };
  const design = fragmentReason(context.project, path, result);
  if (design !== undefined) return { path, verdict: "not_standalone", reason: design, ...tried };
  const [error] = result.errors;
  if (error === undefined) {
    const notes = result.warnings
      .filter((warning) => warning.path === path)
      .map(({ line, message }) => `warning on line ${line}: ${message}`);
    const rest = { ...tried, ...(notes.length > 0 && { notes }) };
    if (guardFault === undefined) return { path, verdict: "self_contained", ...rest };
    return { path, verdict: "unsafe_twice", reason: guardFault, ...rest };
  }

  const outcome = outcomes.get(path) ?? advice;
  const fix = outcome?.type === "fixed" ? describeFix(context, path, outcome, outcomes) : undefined;
  const lacks =
    outcome === undefined
      ? isAboutDeclaration(error.message)
      : outcome.type === "fixed" || outcome.lacksDeclaration;
  const isBelow = error.path !== null && error.path !== path && !outcomes.has(error.path);
  const notes = [
    ...(outcome === undefined ? ["it lies outside the root or behind a link, where no patch reaches"] : []),
    ...(outcome?.type === "none" ? outcome.notes : []),
    ...(isBelow && fix !== undefined
      ? [`the error is in ${error.path}, which may be the better place for the fix`]
      : []),
    ...(guardFault === undefined ? [] : [`it is also unsafe to include twice: ${guardFault}`]),
  ];
  return {
    path,
    verdict: lacks ? "needs_includes" : "broken",
    reason: error.message,
    error,
    ...tried,
    ...(fix && { fix }),
    ...(notes.length > 0 && { notes }),
  };
}
