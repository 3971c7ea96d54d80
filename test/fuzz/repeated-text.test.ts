import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { readWith } from "../support/text-readers.ts";

// Each of these takes a moment if reading is linear, and many minutes if it is not.
test.each([
  ["output", "", 'R"(a)" '],
  ["output", 'R"', '\\"'],
  ["clErrors", "a(1): ", "error"],
  ["branches", "#if !defined", " "],
  ["branches", "", "#if 1\n"],
  ["branches", "", '\\"'],
  ["directives", "#", "/**/"],
  ["directives", "", "#/*"],
  ["directives", "", 'R"('],
  ["headerTests", "", "__has_include(<"],
  ["program", "_Pragma push_macro ", '\\"'],
  ["program", "", "1'"],
  ["condition", "", "0?0:"],
  ["condition", "", "__has_include(<"],
  ["command", "", "env "],
  ["msvcCommand", "", "/a"],
])("the reader of %s gets through %j and then %j over and over", (reader, start, piece) => {
  const text = `${start}${piece.repeat((reader === "output" ? 9e6 : 9e5) / piece.length)}!\n`;
  // Only this can stop a regular expression.
  expect(() =>
    runInNewContext("read()", { read: () => readWith(reader, text) }, { timeout: 120_000 }),
  ).not.toThrow();
});
