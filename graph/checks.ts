import type { HeaderCheck } from "../schema/check.ts";
import type { Snapshot } from "../schema/snapshot.ts";
import { compareText } from "./lookup.ts";

/** The snapshot with these checks in place of any earlier ones for the same paths. */
export function withChecks(snapshot: Snapshot, checks: readonly HeaderCheck[]): Snapshot {
  if (checks.length === 0) return snapshot;
  const byPath = new Map([...snapshot.checks, ...checks].map((check) => [check.path, check]));
  return {
    ...snapshot,
    files: snapshot.files.map((file) => ({ ...file, verdict: byPath.get(file.path)?.verdict ?? null })),
    checks: [...byPath.values()].sort((left, right) => compareText(left.path, right.path)),
  };
}
