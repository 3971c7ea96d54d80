import type { Problem } from "../../schema/diagnostic.ts";
import type { IncludeKind, UnitStatus } from "../../schema/snapshot.ts";

/** One execution of a directive. */
export interface TracedInclude {
  /** A real path. */
  readonly from: string;
  /** A real path or, if `missing`, the name asked for. */
  readonly to: string;
  readonly missing: boolean;
  /** Whether this unit took the target for a system header when it first entered it. */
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
  /** Without it the trace cannot be kept for a later run. */
  readonly search?: Search;
}

/** A trace whose `includes` are only some. The others are given by their ids in a list that many traces share. */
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

/** Null for a number that a stray marker gave, and that no line can have. */
export function asLine(number: number): number | null {
  return number >= 1 && number < 2 ** 31 ? number : null;
}

export function failedTrace(problem: Omit<Problem, "severity">): Trace {
  return { status: "failed", includes: [], problems: [{ ...problem, severity: "error" }] };
}

/** The trace of a unit that was read: partial if a header was missing or anything else is worth a warning. */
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
