import type { Place, Problem } from "./diagnostic.ts";

/** A result of `check` or `lint`. Its `code` names the rule. */
export interface Finding extends Problem {
  /** With `code`, its identity in a baseline. It has no line or size, so it survives nearby edits. */
  readonly key: string;
  /** The steps that lead to it, such as the directives of a chain. */
  readonly trail?: readonly TrailStep[];
}

interface TrailStep extends Place {
  readonly text: string;
}
