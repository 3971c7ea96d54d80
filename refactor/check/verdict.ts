import { isUtf8 } from "node:buffer";
import { fromBytes, toDisplay } from "../../base/host/raw-text.ts";
import { countUnits, NO_UNITS, subtract, unitSetOf } from "../../graph/unit-set.ts";
import type { HeaderCheck, HeaderFix } from "../../schema/check.ts";
import { patchOf } from "../edits/edit.ts";
import { isAssembler } from "../proof/configuration.ts";
import type { CheckContext } from "../proof/context.ts";
import { isIdempotent, type Project } from "../proof/project.ts";
import { passes } from "../proof/trial-compiler.ts";
import { changeOf, type Fixed, type FixOutcome } from "./find-fixes.ts";
import type { Attempt, HeaderUnderTest } from "./header-under-test.ts";
import { fragmentEvidence, refusesDirectUse } from "./intent.ts";
import { isAboutDeclaration } from "./search/suspects.ts";

interface Findings {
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
    ...(outcome === undefined ? ["it cannot be patched: it is outside the root or behind a symlink"] : []),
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

function describeFix(
  { project, chooser }: CheckContext,
  path: string,
  fixed: Fixed,
  outcomes: ReadonlyMap<string, FixOutcome>,
): HeaderFix {
  const patch = Buffer.from(fixed.change === undefined ? "" : patchOf(fixed.change), "latin1");
  const before = new Set(fixed.bare.opened);
  const readers = unitSetOf(
    chooser.reaching(path).flatMap((each) => (isAssembler(each) ? [] : each.unit.id)),
  );
  const added = (fixed.additions.includes.length === 0 ? [] : fixed.proof.opened)
    .filter((file) => !before.has(file))
    .map((file) => ({
      bytes: project.files.at(project.absolute(file)).facts.bytes,
      units: countUnits(subtract(readers, project.record(file)?.units ?? NO_UNITS)),
    }));
  return {
    ...fixed.additions,
    after: fixed.proof.opened.filter((file) => file !== path && changeOf(outcomes.get(file))).sort(),
    addedHeaderBytes: added.reduce((sum, { bytes }) => sum + bytes, 0),
    addedBuildBytes: added.reduce((sum, { bytes, units }) => sum + bytes * units, 0),
    patch: toDisplay(fromBytes(patch)),
    ...(!isUtf8(patch) && { patchBase64: patch.toString("base64") }),
  };
}
