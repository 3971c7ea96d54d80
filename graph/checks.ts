import { compareText } from "../base/collections.ts";
import { type HeaderCheck, type HeaderFix, VERDICTS, type Verdict } from "../schema/check.ts";
import type { Snapshot } from "../schema/snapshot.ts";

/** Replaces any earlier checks of the same paths. */
export function withChecks(snapshot: Snapshot, checks: readonly HeaderCheck[]): Snapshot {
  if (checks.length === 0) return snapshot;
  const byPath = new Map([...snapshot.checks, ...checks].map((check) => [check.path, check]));
  return {
    ...snapshot,
    files: snapshot.files.map((file) => ({ ...file, verdict: byPath.get(file.path)?.verdict ?? null })),
    checks: [...byPath.values()].sort((left, right) => compareText(left.path, right.path)),
  };
}

interface VerdictCount {
  readonly verdict: Verdict;
  readonly count: number;
  readonly withFix: number;
}

/** Includes verdicts with a count of zero. */
export function countVerdicts(checks: readonly HeaderCheck[]): VerdictCount[] {
  return VERDICTS.map((verdict) => {
    const judged = checks.filter((check) => check.verdict === verdict);
    return { verdict, count: judged.length, withFix: judged.filter(({ fix }) => fix !== undefined).length };
  });
}

/** The lines that a fix adds to its header. */
export function addedLines({
  includes,
  declarations,
}: Pick<HeaderFix, "includes" | "declarations">): string[] {
  return [...includes.map(({ spelling }) => `#include ${spelling}`), ...declarations];
}

/** These headers' fixes and the fixes that they depend on, in path order. */
export function fixesFor(checks: readonly HeaderCheck[], paths: readonly string[]): HeaderFix[] {
  const fixes = new Map(checks.map(({ path, fix }) => [path, fix]));
  const wanted = new Set(paths);
  for (const path of wanted) for (const below of fixes.get(path)?.after ?? []) wanted.add(below);
  return [...wanted].sort(compareText).flatMap((path) => fixes.get(path) ?? []);
}

/** The first release stored a `diff --git` line. `unifiedDiff` in refactor/edits/edit.ts says why it must go. */
export function patchText({ patch }: HeaderFix): string {
  return patch.replace(/^diff --git .*\n/, "");
}

/** In the header's own encoding. */
export function patchBytes(fix: HeaderFix): Uint8Array {
  if (fix.patchBase64 === undefined) return new TextEncoder().encode(patchText(fix));
  return Uint8Array.from(atob(fix.patchBase64), (byte) => byte.charCodeAt(0));
}
