/** Counts the steps of work that one request takes. */
export interface Meter {
  readonly left: () => number;
  readonly isExhausted: () => boolean;
  /** Settles when the budget runs out. */
  readonly exhaustion: Promise<void>;
  /** Whether the budget still holds after these steps. */
  spend(steps: number): boolean;
  /** Charges nothing, but exhausts a budget that is smaller than this. For work that cannot be counted. */
  requireBudget(steps: number): void;
  /**
   * Does the work if its steps are within the budget, and else gives a promise that never settles. Throwing
   * instead would make an error, with its stack, for each of the many fields that are under way.
   */
  paying<Result>(steps: number, work: () => Result): Result | Promise<never>;
}

export function createMeter(budget: number): Meter {
  let left = budget;
  let exhaust: () => void;
  const exhaustion = new Promise<void>((resolve) => {
    exhaust = resolve;
  });
  const spend = (steps: number): boolean => {
    left -= steps;
    if (left < 0) exhaust();
    return left >= 0;
  };
  return {
    left: () => left,
    isExhausted: () => left < 0,
    exhaustion,
    spend,
    requireBudget: (steps) => spend(steps > budget ? Infinity : 0),
    paying: (steps, work) => (spend(steps) ? work() : new Promise<never>(() => undefined)),
  };
}
