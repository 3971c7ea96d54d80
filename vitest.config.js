import { defineConfig } from "vitest/config";

export default defineConfig({
  // Vite would load graphql's ES build, and Yoga its CommonJS one, and the two do not know each other's classes.
  resolve: { alias: [{ find: /^graphql$/, replacement: "graphql/index.js" }] },
  test: {
    include: ["test/**/*.test.ts"],
    // Tests run real compilers and browsers, on machines that may be slow or busy.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    maxWorkers: "100%",
    globalSetup: ["test/support/neo4j-server.ts"],
    setupFiles: ["test/support/setup.ts"],
    expect: { requireAssertions: true },
  },
});
