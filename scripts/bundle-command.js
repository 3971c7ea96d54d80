// Replaces dist/cli/main.js by a bundle. Loading a hundred small modules one by one would take longer than most
// questions do. The library keeps the plain modules.
import { join, relative } from "node:path";
import { build } from "vite";
import { root } from "./project.js";

const FOLDER = join(root, "dist/cli");

/** Those that every command loads. */
const BUNDLED_PACKAGES = ["commander", "@msgpack/msgpack", "fastest-levenshtein"];

/** A module that finds files by its own address keeps that address. */
const keepAddresses = {
  name: "keep-addresses",
  transform(code, path) {
    if (!code.includes("import.meta.url")) return undefined;
    const address = JSON.stringify(`./${relative(FOLDER, path).replaceAll("\\", "/")}`);
    return code.replaceAll("import.meta.url", `new URL(${address}, import.meta.url).href`);
  },
};

await build({
  configFile: false,
  root,
  logLevel: "warn",
  plugins: [keepAddresses],
  ssr: { noExternal: BUNDLED_PACKAGES },
  build: {
    ssr: join(FOLDER, "main.js"),
    outDir: FOLDER,
    emptyOutDir: false,
    target: "node20",
    license: { fileName: "licenses.md" },
    rolldownOptions: {
      output: {
        chunkFileNames: "main.[name].js",
        codeSplitting: { groups: [{ name: "start", test: /\/dist\/cli\/program\.js$/ }] },
      },
    },
  },
});
