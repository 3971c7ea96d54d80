import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../../scripts/project.js";

const FENCED = /^```(\w*)\n(.*?)^```$/gms;

/** The manual. `prose` is a page without its code blocks. */
export const PAGES = [
  "README.md",
  "examples/weather-station/README.md",
  ...readdirSync(join(root, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
].map((path) => {
  const text = readFileSync(join(root, path), "utf8");
  const blocks = [...text.matchAll(FENCED)].map(({ 1: language, 2: code, index }) => ({
    language,
    code,
    line: text.slice(0, index).split("\n").length,
  }));
  return { path, blocks, prose: text.replace(FENCED, "") };
});
