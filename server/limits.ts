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

/**
 * The steps of work that a query may take in each lane. One step is about the work of resolving one field.
 * The last budget is the limit on a query's cost.
 */
export const BUDGETS = { lookUp: 20_000, analysis: 250_000, costly: 3_000_000 } as const;

/** The budgets are for a graph of up to this many includes, as that of Linux. On a larger one, the workers' grow with it. */
const USUAL_INCLUDES = 50_000;

export function budgetOn(includes: number, budget: number): number {
  return budget === BUDGETS.lookUp ? budget : Math.round(budget * Math.max(1, includes / USUAL_INCLUDES));
}

/** What ends a worker's request whatever its steps say. */
export interface Caps {
  /** In seconds. */
  readonly timeLimit: number;
  /** In megabytes, of each worker's heap. */
  readonly memoryLimit: number;
}

export const DEFAULT_CAPS: Caps = { timeLimit: 60, memoryLimit: 2048 };
