import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";
import { SlowFirst } from "./test/support/sequencer.ts";

export default defineConfig(({ mode }) => ({
  // Vite would load graphql's ES build, and Yoga its CommonJS one, and the two do not know each other's classes.
  resolve: { alias: [{ find: /^graphql$/, replacement: "graphql/index.js" }] },
  test: {
    include: [mode === "platforms" ? "test/platforms/**/*.test.ts" : "test/!(platforms)/**/*.test.ts"],
    // Tests run real compilers and browsers, on machines that may be slow or busy.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    // One more than the processors, since tests also wait: for npm, a server or a time limit.
    maxWorkers: availableParallelism() + 1,
    sequence: { sequencer: SlowFirst },
    globalSetup: ["test/support/neo4j-server.ts"],
    setupFiles: ["test/support/setup.ts"],
    expect: { requireAssertions: true },
  },
}));
