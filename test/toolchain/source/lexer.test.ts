// Generated headers, judged by what gcc and clang make of them.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { editedTexts } from "../../../refactor/edits/edit.ts";
import { directivesOf, isInclude } from "../../../toolchain/source/lexer.ts";
import { COMPILERS, mustRun, project, write } from "../../support/project.ts";

/** Each `@` becomes a number of its own. */
const LINES = [
  "",
  "// note",
  "/* note */",
  "#include <h@.h>",
  "%:include <h@.h>",
  "%:%:include <h@.h>",
  "#include <h@/*b.h>",
  "#include <h@//b.h>",
  "int a@; #include <h@.h>",
  "// goes on \\ \n#include <h@.h>",
  "// goes on \\\n#include <h@.h>",
  "/*\n// note\n\n#include <h@.h> */",
  "/* one */ /* two\n\n*/",
  "/\\\n* split\n#include <h@.h>\n*\\\n/",
  '  #  include "h@.h" /* why\n it is here */',
  "/* why\n*/ #include <h@.h>",
  "int b@; /* why\n*/ #include <h@.h>",
  "#/* a */include/* b */<h@.h>",
  "#inc\\\nlude \\\n<h@.h>",
  "#define A@ \\\n #include <h@.h>",
  "#if __has_include(<x/*y.h>)\n#endif",
  "#ifdef __cplusplus\nint c@;\n#endif",
  "#if 0\ndon't /* open\n#endif",
  "struct r@;",
  "/*\nstruct q@;\n*/",
  "int \\\n d@;",
  "int f@(void) {\nstruct t;\n}",
  "int e@ = 1'000; /* '\n#include <h@.h> */",
  "char g@ = '\"'; /*\n#include <h@.h> */",
  'auto s@ = "/*";',
  'auto raw@ = R"(\n#include <h@.h>\nstruct v;\n)";',
  'auto raw@ = R"x()x\\\n"\n#include <h@.h>\n)x";',
];

const HEADERS = fc
  .sample(
    fc.tuple(
      fc.array(fc.constantFrom(...LINES), { maxLength: 7 }),
      fc.boolean(),
      fc.constantFrom("\n", "\r\n"),
      fc.boolean(),
    ),
    Number(process.env.RUNS ?? 60),
  )
  .concat(LINES.map((line) => [[line, "#include <h@.h>"], false, "\n", true]))
  .map(([lines, isGuarded, ending, isEnded]) => {
    let serial = 0;
    const text = (isGuarded ? ["#ifndef G", "#define G", ...lines, "#endif"] : lines).join("\n");
    return (text + (isEnded ? "\n" : "")).replaceAll("@", () => serial++).replaceAll("\n", ending);
  });

const includesIn = (text) => directivesOf(text).filter(isInclude);
const nameOf = ({ operands }) => operands[0].text.slice(1, -1);

describe.each(COMPILERS)("with $family", ({ cc }) => {
  /** The preprocessed words of each text. Every header that one could name exists, and holds its own name. */
  function preprocessed(texts) {
    const names = new Set(texts.flatMap((text) => text.match(/\b[hmn]\d*(\/[*/]b)?\.h/g) ?? []));
    const root = project(Object.fromEntries([...names].map((name) => [name, `"${name}"\n`])));
    const sources = Object.fromEntries(texts.map((text, index) => [`${index}.cc`, `SOURCE\n${text}`]));
    write(root, sources);
    const output = mustRun(root, cc, "-E", "-P", "-w", "-I.", ...Object.keys(sources));
    return output
      .split("SOURCE")
      .slice(1)
      .map((text) => text.match(/"[^"\s]*"|\w+|\S/g) ?? []);
  }
  const namesIn = (words) => words.flatMap((word) => /^"(\w.*\.h)"$/.exec(word)?.[1] ?? []);

  test("the lexer finds the includes that the compiler executes", () => {
    const expected = preprocessed(HEADERS).map(namesIn);
    for (const [index, text] of HEADERS.entries())
      expect(includesIn(text).map(nameOf), text).toEqual(expected[index]);
  });

  const placing = { neededOn: Infinity, goesAbove: () => true };
  function judged(editsFor, judge) {
    const cases = HEADERS.flatMap((text, index) =>
      editsFor(text).flatMap((edits) =>
        editedTexts(text, edits, placing).map((after) => ({ index, edits, after })),
      ),
    );
    const [before, after] = [preprocessed(HEADERS), preprocessed(cases.map(({ after }) => after))];
    for (const [at, each] of cases.entries()) judge(before[each.index], after[at], each);
  }

  test("added lines are read outside any braces, and change nothing else", () => {
    const written = [{ spelling: "<m.h>" }, { spelling: '"n.h"' }, "struct added;"];
    const ADDED = /"[mn]\.h"|struct added ;/g;
    judged(
      () => [written.map((each) => ({ kind: "add", written: each }))],
      (before, after, { after: text }) => {
        expect(
          after
            .join(" ")
            .replace(/\{[^}]*\}/g, "")
            .match(ADDED),
          text,
        ).toHaveLength(3);
        expect(after.join(" ").replace(ADDED, "").split(" ").filter(Boolean), text).toEqual(before);
      },
    );
  });

  test("to remove or replace an include changes that alone", () => {
    judged(
      (text) =>
        includesIn(text)
          .slice(0, 1)
          .flatMap((directive) => {
            const at = { line: directive.line, target: nameOf(directive) };
            return [
              [{ kind: "remove", ...at }],
              [{ kind: "replace", ...at, written: { spelling: "<m.h>" } }],
            ];
          }),
      (before, after, { edits: [{ kind, target }], after: text }) => {
        const instead = kind === "remove" ? [] : '"m.h"';
        expect(after, text).toEqual(before.flatMap((word) => (word === `"${target}"` ? instead : word)));
      },
    );
  });
});
