import type { UnitSet } from "./unit-set.ts";

export type Severity = "error" | "warning" | "note";

export interface Place {
  readonly path: string;
  readonly line: number | null;
}

/** Something to tell the user, as data. The CLI, the API and the page each render it. */
export interface Problem {
  /** Stable, in kebab case. */
  readonly code: string;
  readonly severity: Severity;
  readonly message: string;
  readonly place?: Place;
  readonly notes?: readonly string[];
  readonly remedy?: string;
}

/** A problem kept in a snapshot, with the units that met it. */
export interface Diagnostic extends Problem {
  readonly units: UnitSet;
}

type FatalProblem = Omit<Problem, "severity"> & {
  /** What the user may have meant. */
  readonly candidates?: readonly string[];
};

/** A failure that the user can fix. It is shown as a problem, never with a stack trace. */
export class UserError extends Error {
  readonly problem: Problem;
  readonly candidates: readonly string[];

  constructor({ candidates = [], ...problem }: FatalProblem) {
    super(problem.message);
    this.name = "UserError";
    this.problem = { ...problem, severity: "error" };
    this.candidates = candidates;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The `ENOENT` and the like of a system error. */
export function systemCodeOf(error: unknown): string | undefined {
  return error instanceof Error && "code" in error ? String(error.code) : undefined;
}

/** Takes problems that belong to no unit. */
export type OnProblem = (problem: Problem) => void;

export function hasCode(error: unknown, ...codes: readonly string[]): boolean {
  return error instanceof UserError && codes.includes(error.problem.code);
}
