import { expect } from "vitest";

/** Waits for a value to come true. The time limit is far off, and only ends a test that would never pass. */
export const soon = (read) => expect.poll(read, { timeout: 120_000 });
