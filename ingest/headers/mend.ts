import { addedLines } from "../../graph/checks.ts";
import { remember } from "../../graph/lookup.ts";
import { type Ban, type Mended, type Repair, repairAll } from "./repair.ts";
import { type Attempt, passes, type Subject } from "./subject.ts";
import { type Regression, type Verification, verifyFixes } from "./verify.ts";
import type { Workshop } from "./workshop.ts";

export interface MendOptions {
  readonly isNeverAdded: (path: string) => boolean;
  readonly allUnits: boolean;
}

export interface Mending {
  readonly repairs: ReadonlyMap<string, Repair>;
  readonly units: Verification["units"];
}

/** After so many fixes that break something else, a header is left as it is. */
const MOST_SETBACKS = 2;

/**
 * Finds fixes that break nothing. When one does, its includes are ruled out for that header and all starts anew, which
 * the cache makes cheap. `failing` are the headers to mend, and `alone` is how each header compiled before.
 */
export async function mend(
  workshop: Workshop,
  failing: readonly Subject[],
  alone: ReadonlyMap<Subject, Attempt>,
  { isNeverAdded, allUnits }: MendOptions,
): Promise<Mending> {
  const setbacks = new Map<string, { regression: Regression; targets: readonly string[] }[]>();
  const isBanned: Ban = (header, target) =>
    isNeverAdded(target) || (setbacks.get(header) ?? []).some(({ targets }) => targets.includes(target));
  for (;;) {
    workshop.trials.overlay.clear();
    const open = failing.filter(({ path }) => (setbacks.get(path)?.length ?? 0) < MOST_SETBACKS);
    const repairs = await repairAll(workshop, open, isBanned);
    const passing = new Map<Subject, readonly string[]>();
    for (const [subject, before] of alone) {
      const repair = repairs.get(subject.path);
      if (repair?.type === "mended") passing.set(subject, repair.proof.opened);
      else if (passes(before)) passing.set(subject, before.opened);
    }
    const { regressions, units } = await verifyFixes(workshop, repairs, passing, allUnits);
    for (const regression of regressions) {
      const repair = repairs.get(regression.header);
      const targets = repair?.type === "mended" ? repair.additions.includes.map(({ path }) => path) : [];
      remember(setbacks, regression.header, () => []).push({ regression, targets });
    }
    if (regressions.length > 0) continue;
    for (const [header, tries] of setbacks) {
      if (repairs.get(header)?.type === "mended") continue;
      const notes = tries.map(({ regression: { victim, error }, targets }) => {
        return `adding ${targets.join(", ") || "a declaration"} would break ${victim}: ${error?.message}`;
      });
      repairs.set(header, { type: "none", lacksDeclaration: true, notes });
    }
    return { repairs, units };
  }
}

/** Says what headers lack that, for these reasons, are not to be patched. It comes after `mend`, so that no fix rests on theirs. */
export async function advise(
  workshop: Workshop,
  reasons: ReadonlyMap<Subject, string>,
  isNeverAdded: MendOptions["isNeverAdded"],
): Promise<Map<string, Repair>> {
  const repairs = await repairAll(workshop, [...reasons.keys()], (_, target) => isNeverAdded(target));
  for (const [{ path }, reason] of reasons) {
    const repair = repairs.get(path);
    if (repair === undefined) continue;
    workshop.trials.overlay.set(workshop.project.absolute(path), undefined);
    const { lacksDeclaration, notes } =
      repair.type === "none" ? repair : { lacksDeclaration: true, notes: [lacking(repair)] };
    repairs.set(path, { type: "none", lacksDeclaration, notes: [reason, ...notes] });
  }
  return repairs;
}

function lacking({ additions }: Mended): string {
  return `it compiles with ${addedLines(additions).join(", ") || "the fixes of the headers that it reads"}`;
}
