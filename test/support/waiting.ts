import { expect } from "vitest";

/** Gives a function that waits, for at most so many milliseconds, for a value to come true. */
export const waitingUpTo = (timeout) => (read) => expect.poll(read, { timeout });

export const soon = waitingUpTo(120_000);
