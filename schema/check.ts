export const VERDICTS = [
  "self_contained",
  "needs_includes",
  "unsafe_twice",
  "not_standalone",
  "broken",
] as const;
export type Verdict = (typeof VERDICTS)[number];

/** What `check` found for one header. Plain JSON, which the stores keep as it is. */
export interface HeaderCheck {
  /** Written like a file's path. The header need not be in the graph. */
  readonly path: string;
  readonly verdict: Verdict;
}
