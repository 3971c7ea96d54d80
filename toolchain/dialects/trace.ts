import type { Problem } from "../../schema/diagnostic.ts";
import type { IncludeKind, UnitStatus } from "../../schema/snapshot.ts";

/** One execution of a directive. */
export interface TracedInclude {
  /** A real path. */
  readonly from: string;
  /** A real path or, if `missing`, the name asked for. */
  readonly to: string;
  readonly missing: boolean;
  /** Whether the target was a system header when this unit first entered it. */
  readonly system: boolean;
  readonly line: number | null;
  readonly spelling: string;
  readonly kind: IncludeKind;
}

/** What preprocessing did in one unit. Places in its problems are real paths. */
export interface Trace {
  readonly status: UnitStatus;
  /** In the order of execution. */
  readonly includes: readonly TracedInclude[];
  readonly problems: readonly Problem[];
  /** A trace without it cannot be cached. */
  readonly search?: Search;
}

/** A trace with most of its edges given as ids in a list that many traces share. `includes` has the rest. */
export interface NumberedTrace extends Trace {
  readonly edges: readonly TracedInclude[];
  readonly edgeIds: Int32Array;
}

/** Where a new file could change a unit's trace. */
export interface Search {
  /** The absolute folders of its search list, whether or not they exist. */
  readonly folders: readonly string[];
  /** The names that it may have looked for without including them, as `__has_include` does. */
  readonly tested: readonly string[];
}

/** Null for an impossible line number from a stray marker. */
export function asLine(number: number): number | null {
  return number >= 1 && number < 2 ** 31 ? number : null;
}

export function failedTrace(problem: Omit<Problem, "severity">): Trace {
  return { status: "failed", includes: [], problems: [{ ...problem, severity: "error" }] };
}

/** The status is `partial` if a header was missing or there is any other warning. */
export function completedTrace(includes: readonly TracedInclude[], problems: readonly Problem[]): Trace {
  const all = [...includes.filter((include) => include.missing).map(missingHeader), ...problems];
  return {
    status: all.every(({ severity }) => severity === "note") ? "ok" : "partial",
    includes,
    problems: all,
  };
}

function missingHeader({ from, to, line }: TracedInclude): Problem {
  return {
    code: "missing-header",
    severity: "warning",
    message: `cannot find "${to}"`,
    place: { path: from, line },
    remedy: "if the build generates it, run the build that far; else install it, or add the -I that finds it",
  };
}
