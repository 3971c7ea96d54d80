import { getOrCreate } from "../../base/collections.ts";
import { addedLines } from "../../graph/checks.ts";
import { targetsOf } from "../edits/edit.ts";
import type { CheckContext } from "../proof/context.ts";
import { type Proof, proveChanges, type Regression, type StandaloneHeader } from "../proof/prove.ts";
import { passes } from "../proof/trial-compiler.ts";
import { type Ban, changeOf, type Fixed, type FixOutcome, findFixes } from "./find-fixes.ts";
import { type Attempt, attempt, type HeaderUnderTest } from "./header-under-test.ts";

interface SafeFixOptions {
  readonly isNeverAdded: (path: string) => boolean;
  readonly allUnits: boolean;
}

interface SafeFixes {
  readonly outcomes: ReadonlyMap<string, FixOutcome>;
  readonly units: Proof["units"];
}

/** Give up on a header after this many fixes that break something else. */
const MAX_REJECTED = 2;

/**
 * Finds fixes that break nothing. If one does, its includes are banned for that header and the search restarts, which
 * the cache makes cheap. `alone` is how each header compiled before.
 */
export async function findSafeFixes(
  context: CheckContext,
  failing: readonly HeaderUnderTest[],
  alone: ReadonlyMap<HeaderUnderTest, Attempt>,
  { isNeverAdded, allUnits }: SafeFixOptions,
): Promise<SafeFixes> {
  const rejected = new Map<string, { regression: Regression; targets: readonly string[] }[]>();
  const isBanned: Ban = (header, target) =>
    isNeverAdded(target) || (rejected.get(header) ?? []).some(({ targets }) => targets.includes(target));
  for (;;) {
    context.compiler.overlay.clear();
    const open = failing.filter(({ path }) => (rejected.get(path)?.length ?? 0) < MAX_REJECTED);
    const outcomes = await findFixes(context, open, isBanned);
    const order = [...outcomes.keys()];
    const standalone = [...alone].flatMap(([header, before]): StandaloneHeader[] => {
      const outcome = outcomes.get(header.path);
      const dependent = { name: header.path, compile: () => attempt(context.compiler, header) };
      if (outcome?.type !== "fixed") return passes(before) ? [{ ...dependent, opened: before.opened }] : [];
      return [
        { ...dependent, opened: outcome.proof.opened, needs: order.slice(0, order.indexOf(header.path) + 1) },
      ];
    });
    const changes = [...outcomes.values()].flatMap((outcome) => changeOf(outcome) ?? []);
    const { regressions, units } = await proveChanges(context, changes, standalone, allUnits);
    for (const regression of regressions) {
      const targets = targetsOf(changeOf(outcomes.get(regression.changed))?.edits ?? []);
      getOrCreate(rejected, regression.changed, () => []).push({ regression, targets });
    }
    if (regressions.length > 0) continue;
    for (const [header, tries] of rejected) {
      if (outcomes.get(header)?.type === "fixed") continue;
      const notes = tries.map(({ regression: { broken, error }, targets }) => {
        return `adding ${targets.join(", ") || "a declaration"} would break ${broken}: ${error?.message}`;
      });
      outcomes.set(header, { type: "none", lacksDeclaration: true, notes });
    }
    return { outcomes, units };
  }
}

/** Reports what unpatchable headers lack. Call it after `findSafeFixes`, so that no fix depends on theirs. */
export async function advise(
  context: CheckContext,
  reasons: ReadonlyMap<HeaderUnderTest, string>,
  isNeverAdded: SafeFixOptions["isNeverAdded"],
): Promise<Map<string, FixOutcome>> {
  const outcomes = await findFixes(context, [...reasons.keys()], (_, target) => isNeverAdded(target));
  for (const [{ path }, reason] of reasons) {
    const outcome = outcomes.get(path);
    if (outcome === undefined) continue;
    context.compiler.overlay.set(context.project.absolute(path), undefined);
    const { lacksDeclaration, notes } =
      outcome.type === "none" ? outcome : { lacksDeclaration: true, notes: [lacking(outcome)] };
    outcomes.set(path, { type: "none", lacksDeclaration, notes: [reason, ...notes] });
  }
  return outcomes;
}

function lacking({ additions }: Fixed): string {
  return `it compiles with ${addedLines(additions).join(", ") || "the fixes of the headers that it reads"}`;
}
