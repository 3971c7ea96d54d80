// What one request may ask of a server. docs/graphql.md states each limit; those on globs are in base/glob.ts.

const [KB, MB] = [1 << 10, 1 << 20];

export const LIMITS = {
  /** `diff` takes a whole export, and that of Linux has 40 MB. */
  graphqlBodyBytes: 128 * MB,
  exportBodyBytes: 16 * MB,
  sessionBodyBytes: 16 * KB,
  /** A body over this size is large, and only so many large ones are held at once. */
  largeBodyBytes: 1 * MB,
  largeBodies: 2,
  queryCharacters: 100_000,
  queryTokens: 10_000,
  /** This and the next two count a fragment wherever it is spread. GraphiQL's introspection is 15 deep. */
  queryDepth: 20,
  queryAliases: 200,
  queryFields: 2_000,
  pageSize: 100_000,
  /** The requests that may wait for one worker. */
  waiting: 200,
} as const;

/** Where a request runs: in the server's own process, or in one of its two workers. */
export const LANES = ["lookUp", "analysis", "slow"] as const;
export type Lane = (typeof LANES)[number];

/** The steps that a query may take. A worker's grow with a graph that has more includes than Linux. */
export function budgetOf(lane: Lane, includes: number): number {
  return lane === "lookUp" ? 20_000 : Math.max(3_000_000, includes * 60);
}

/** Hard limits on a worker's request, apart from its step budget. */
export interface Caps {
  /** In seconds. */
  readonly timeLimit: number;
  /** In megabytes, of each worker's heap. */
  readonly memoryLimit: number;
}

export const DEFAULT_CAPS: Caps = { timeLimit: 60, memoryLimit: 2048 };

/** What one request may do where it runs, and has done. */
export interface Job {
  readonly lane: Lane;
  budget: number;
  steps: number;
  /** Set if the request belongs in a later lane. */
  needs?: Lane;
}

export interface WithJob {
  readonly job: Job;
}
