import type { Place, Problem } from "./diagnostic.ts";

/** What a command that judges the code has found. Its `code` names the rule. */
export interface Finding extends Problem {
  /** With `code`, what a baseline knows it by. It holds no line or figure, so that it outlives edits nearby. */
  readonly key: string;
  /** The steps that lead to it, such as the directives of a chain. */
  readonly trail?: readonly TrailStep[];
}

interface TrailStep extends Place {
  readonly text: string;
}
