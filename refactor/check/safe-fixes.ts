import { getOrCreate } from "../../base/collections.ts";
import { addedLines } from "../../graph/checks.ts";
import type { CheckContext } from "../proof/context.ts";
import { type Regression, type Verification, verifyFixes } from "../proof/prove.ts";
import { type Ban, type Fixed, type FixOutcome, findFixes } from "./find-fixes.ts";
import { type Attempt, type HeaderUnderTest, passes } from "./header-under-test.ts";

export interface SafeFixOptions {
  readonly isNeverAdded: (path: string) => boolean;
  readonly allUnits: boolean;
}

export interface SafeFixes {
  readonly outcomes: ReadonlyMap<string, FixOutcome>;
  readonly units: Verification["units"];
}

/** After so many fixes that break something else, a header is left as it is. */
const MOST_SETBACKS = 2;

/**
 * Finds fixes that break nothing. When one does, its includes are ruled out for that header and all starts anew, which
 * the cache makes cheap. `failing` are the headers to mend, and `alone` is how each header compiled before.
 */
export async function mend(
  context: CheckContext,
  failing: readonly HeaderUnderTest[],
  alone: ReadonlyMap<HeaderUnderTest, Attempt>,
  { isNeverAdded, allUnits }: SafeFixOptions,
): Promise<SafeFixes> {
  const setbacks = new Map<string, { regression: Regression; targets: readonly string[] }[]>();
  const isBanned: Ban = (header, target) =>
    isNeverAdded(target) || (setbacks.get(header) ?? []).some(({ targets }) => targets.includes(target));
  for (;;) {
    context.compiler.overlay.clear();
    const open = failing.filter(({ path }) => (setbacks.get(path)?.length ?? 0) < MOST_SETBACKS);
    const outcomes = await findFixes(context, open, isBanned);
    const passing = new Map<HeaderUnderTest, readonly string[]>();
    for (const [subject, before] of alone) {
      const repair = outcomes.get(subject.path);
      if (repair?.type === "fixed") passing.set(subject, repair.proof.opened);
      else if (passes(before)) passing.set(subject, before.opened);
    }
    const { regressions, units } = await verifyFixes(context, outcomes, passing, allUnits);
    for (const regression of regressions) {
      const repair = outcomes.get(regression.header);
      const targets = repair?.type === "fixed" ? repair.additions.includes.map(({ path }) => path) : [];
      getOrCreate(setbacks, regression.header, () => []).push({ regression, targets });
    }
    if (regressions.length > 0) continue;
    for (const [header, tries] of setbacks) {
      if (outcomes.get(header)?.type === "fixed") continue;
      const notes = tries.map(({ regression: { victim, error }, targets }) => {
        return `adding ${targets.join(", ") || "a declaration"} would break ${victim}: ${error?.message}`;
      });
      outcomes.set(header, { type: "none", lacksDeclaration: true, notes });
    }
    return { outcomes, units };
  }
}

/** Says what headers lack that, for these reasons, are not to be patched. It comes after `mend`, so that no fix rests on theirs. */
export async function advise(
  context: CheckContext,
  reasons: ReadonlyMap<HeaderUnderTest, string>,
  isNeverAdded: SafeFixOptions["isNeverAdded"],
): Promise<Map<string, FixOutcome>> {
  const outcomes = await findFixes(context, [...reasons.keys()], (_, target) => isNeverAdded(target));
  for (const [{ path }, reason] of reasons) {
    const repair = outcomes.get(path);
    if (repair === undefined) continue;
    context.compiler.overlay.set(context.project.absolute(path), undefined);
    const { lacksDeclaration, notes } =
      repair.type === "none" ? repair : { lacksDeclaration: true, notes: [lacking(repair)] };
    outcomes.set(path, { type: "none", lacksDeclaration, notes: [reason, ...notes] });
  }
  return outcomes;
}

function lacking({ additions }: Fixed): string {
  return `it compiles with ${addedLines(additions).join(", ") || "the fixes of the headers that it reads"}`;
}
