import fc from "fast-check";
import { expect, test } from "vitest";
import { baselineText, parseBaseline } from "../../queries/formats/baseline.ts";
import { insertions } from "../../refactor/edits/insertion.ts";
import { UserError } from "../../schema/diagnostic.ts";
import { scanDeclarations } from "../../toolchain/source/declarations.ts";
import { linesOf } from "../../toolchain/source/lexer.ts";
import { branchesAt, outlineOf } from "../../toolchain/source/outline.ts";

const numRuns = Number(process.env.RUNS ?? 1000);
const textOf = (pieces) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 40, size: "max" }).map((some) => some.join(""));

const PIECES = [
  ..."#\\\"'(){}[]<>;,=*: \t\r\n\0\xff".split(""),
  ...`/* */ // R"x( )x" \r\n \\\n \xef\xbb\xbf :: a G 1'0 constructor __proto__ _BEGIN_DECLS`.split(" "),
  ..."struct class enum typedef using template namespace operator extern"
    .split(" ")
    .map((word) => `${word} `),
  ...["if 1", "ifndef G", "define G", "elif ", "else", "endif", "include <a.h>", "pragma once"].map(
    (text) => `\n#${text}`,
  ),
];

const insert = (text, neededOn) =>
  insertions(text, {
    spellings: ["<m.h>", '"n.h"'],
    declarations: ["struct s;"],
    neededOn,
    goesAbove: () => neededOn % 2 === 0,
  });

function readWhole(text) {
  scanDeclarations(text, () => undefined);
  branchesAt(outlineOf(text), 3);
  return insert(text, Infinity);
}

test("any bytes are read, and a fix keeps every one of them", () => {
  fc.assert(
    fc.property(textOf(PIECES), fc.nat(12), (text, line) => {
      expect(linesOf(text).join("")).toBe(text);
      for (const patched of [...readWhole(text), ...insert(text, line)]) {
        const kept = patched.replace(/\s*#\s*include\s*(<m\.h>|"n\.h")|struct s;/g, "");
        expect(kept.replace(/\s/g, "")).toBe(text.replace(/\s/g, ""));
        expect(patched.length).toBeGreaterThan(text.length);
      }
    }),
    { numRuns },
  );
});

// Work that grew by the square would take minutes on each of these.
test.each([
  ["definitions in a guard", "#ifndef G\n#define G\n", "#define A 1\n"],
  ["defaults", "", "#ifndef A\n#define A 2\n#endif\n"],
  ["nested conditions", "", "#if A\n"],
  ["branches", "#if A\n", "#elif B\n"],
  ["brackets that never close", "", "f([{template<"],
  ["raw strings that never close", "", 'R"x(a\n'],
  ["escaped quotes", "", "\\\"\\'"],
  ["slashes in a directive", "#define A ", "/ / "],
])("very many %s are read to the end", (_, start, repeated) => {
  const text = start + repeated.repeat(60_000);
  scanDeclarations(text, () => undefined);
  expect(outlineOf(text).parts.length).toBeGreaterThan(0);
});

test("a baseline is read or refused, and what is written is read back", () => {
  const entries = fc.uniqueArray(
    fc.record({ code: fc.string(), key: fc.string({ unit: "binary" }) }, { noNullPrototype: true }),
    {
      selector: JSON.stringify,
    },
  );
  fc.assert(
    fc.property(
      entries,
      fc.nat(),
      fc.nat(9),
      fc.oneof(fc.json(), textOf(PIECES)),
      (written, at, length, noise) => {
        const text = baselineText(written);
        expect(new Set(parseBaseline(text, "known.json"))).toEqual(new Set(written));
        const cut = at % text.length;
        for (const spoilt of [noise, text.slice(0, cut) + noise + text.slice(cut + length)]) {
          try {
            for (const { code, key } of parseBaseline(spoilt, "known.json"))
              expect([typeof code, typeof key]).toEqual(["string", "string"]);
          } catch (error) {
            expect(error).toBeInstanceOf(UserError);
          }
        }
      },
    ),
    { numRuns: numRuns / 4 },
  );
});

test("a baseline of a later version says so", () => {
  expect(() => parseBaseline('{"formatVersion":2,"entries":{}}', "known.json")).toThrow("a newer includemap");
});
