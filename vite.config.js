import { defineConfig } from "vite";

export default defineConfig({
  root: "web",
  base: "./",
  build: {
    outDir: "../dist/page",
    emptyOutDir: true,
    // The page bundles Cytoscape and Preact, whose licences must travel with it.
    license: { fileName: "licenses.md" },
    chunkSizeWarningLimit: 1000,
  },
  server: { proxy: { "^/(graphql|export|session)($|\\?)": { target: "http://127.0.0.1:4370" } } },
});
