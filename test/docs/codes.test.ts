import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { root } from "../../scripts/project.js";
import { PAGES } from "./pages.ts";

const NOT_THE_PRODUCT = /^(\..*|node_modules|dist|test|bench|scripts|docs|examples)$/;
const QUOTED_CODE = /"([a-z]+(?:-[a-z]+)*|[A-Z_]+)"/g;
const QUOTED_WITH_HYPHEN = /"([a-z]+(?:-[a-z]+)+)"/g;

const SOURCES = readdirSync(root, { withFileTypes: true })
  .filter((entry) => entry.isDirectory() && !NOT_THE_PRODUCT.test(entry.name))
  .flatMap(({ name }) => readdirSync(join(root, name), { recursive: true }).map((path) => join(name, path)))
  .filter((path) => /\.tsx?$/.test(path))
  .map((path) => ({ path, text: readFileSync(join(root, path), "utf8") }));

const captures = (text, pattern) => [...text.matchAll(pattern)].map(([, found]) => found);

function constantNamed(name) {
  const values = SOURCES.flatMap(({ text }) => captures(text, new RegExp(`const ${name} = "(.*)"`, "g")));
  expect(values, `the value of ${name}`).toHaveLength(1);
  return values;
}

/** A code stands after `code:` as a literal, a choice of literals or a constant. */
function codesIn({ path, text }) {
  const assigned = captures(text, /\bcode: ([^,;{}]+)/g).flatMap((value) =>
    /^[A-Z_]+\s*$/.test(value) ? constantNamed(value.trim()) : captures(value, QUOTED_CODE),
  );
  // GraphQL's guards hand their codes to `refusal`, directly or from a table.
  const isGuard = path.startsWith("server/graphql/") && /\brefusal\(/.test(text);
  const refused = isGuard ? captures(text.replace(/\bfrom ".*"/g, ""), QUOTED_WITH_HYPHEN) : [];
  return [...assigned, ...refused];
}

test("the troubleshooting page has one row for each code in the source, and no other", () => {
  const emitted = [...new Set(SOURCES.flatMap(codesIn))];
  const { prose } = PAGES.find(({ path }) => path === "docs/troubleshooting.md");
  expect(captures(prose, /^\| `([\w-]+)` +\|/gm).sort()).toEqual(emitted.sort());
});
