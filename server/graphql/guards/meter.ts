import { budgetOn } from "../../limits.ts";

/** Counts the steps of work that one request takes. */
export interface Meter {
  readonly budget: () => number;
  readonly left: () => number;
  readonly isExhausted: () => boolean;
  /** Settles when the budget runs out. */
  readonly exhaustion: Promise<void>;
  /** Starts a try on a graph with this many includes. What an earlier try spent still counts, but not what it foresaw. */
  start(includes: number): void;
  /** Whether the budget still holds after these steps. */
  spend(steps: number): boolean;
  /** Charges nothing, but exhausts the meter once the steps that were foreseen alone pass the budget. */
  foresee(steps: number): void;
  /** Charges nothing, but exhausts a lane whose usual budget is smaller than this. For work that cannot be counted. */
  requireBudget(steps: number): void;
  /**
   * Does the work if its steps are within the budget, and else gives a promise that never settles. Throwing
   * instead would make an error, with its stack, for each of the many fields that are under way.
   */
  paying<Result>(steps: number, work: () => Result): Result | Promise<never>;
}

export function createMeter(usualBudget: number): Meter {
  let budget = usualBudget;
  let spent = 0;
  let foreseen = 0;
  let exhaust: () => void;
  const exhaustion = new Promise<void>((resolve) => {
    exhaust = resolve;
  });
  const spend = (steps: number): boolean => {
    spent += steps;
    if (spent > budget) exhaust();
    return spent <= budget;
  };
  return {
    budget: () => budget,
    left: () => budget - spent,
    isExhausted: () => spent > budget,
    exhaustion,
    start(includes) {
      foreseen = 0;
      budget = Math.max(budget, budgetOn(includes, usualBudget));
    },
    spend,
    foresee(steps) {
      foreseen += steps;
      if (foreseen > budget) spend(Infinity);
    },
    requireBudget: (steps) => spend(steps > usualBudget ? Infinity : 0),
    paying: (steps, work) => (spend(steps) ? work() : new Promise<never>(() => undefined)),
  };
}
