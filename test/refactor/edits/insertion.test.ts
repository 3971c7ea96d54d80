import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { unifiedDiff } from "../../../refactor/edits/edit.ts";
import { insertions } from "../../../refactor/edits/insertion.ts";
import { scanDeclarations } from "../../../toolchain/source/declarations.ts";
import { textOf } from "../../support/checked-project.ts";
import { mustRun, project } from "../../support/project.ts";

/** In each text the lines that start with `+` are to be added, and `USE` marks the line that needs them. */
const PLACES = {
  "among sorted includes": "#pragma once\n#include <a.h>\n+#include <m.h>\n#include <z.h>\nUSE;\n",
  "after unsorted includes": "#include <z.h>\n#include <a.h>\n+#include <m.h>\nUSE;\n",
  "with those of its kind": '#include <a.h>\n+#include <m.h>\n\n#include "own.h"\nUSE;\n',
  "above quoted includes": '+#include <m.h>\n#include "own.h"\nUSE;\n',
  "indented as its neighbour": "#  include <a.h>\n+#  include <m.h>\nUSE;\n",
  "inside the guard": "/* Licence */\n#ifndef G\n#define G\n+\n+#include <m.h>\n+\nUSE;\n#endif\n",
  "below #pragma once": "// Licence\n#pragma once\n+\n+#include <m.h>\n\nUSE;\n",
  "below the licence, without a guard": "/* Licence\n\n */\n+\n+#include <m.h>\n\n/* Doc */\nUSE;\n",
  'outside extern "C"':
    '#ifndef G\n#define G\n+\n+#include <m.h>\n\n#ifdef __cplusplus\nextern "C" {\n#endif\n#include <a.h>\nUSE;\n#ifdef __cplusplus\n}\n#endif\n#endif\n',
  "outside a feature's #if":
    "#pragma once\n+\n+#include <m.h>\n\n#if FEATURE\n#include <a.h>\nUSE;\n#endif\n",
  "not among includes that come too late": "#pragma once\n+\n+#include <m.h>\n\nUSE;\n#include <a.h>\n",
  "not beside an include in a comment": "#pragma once\n+\n+#include <m.h>\n\n/*\n#include <a.h>\n*/\nUSE;\n",
  "below a feature-test macro": "#pragma once\n#define _GNU_SOURCE\n+\n+#include <m.h>\n\nUSE;\n",
};

function blended(before, spellings = ["<m.h>"], declarations = []) {
  const neededOn = before.split(/\r\n?|\n/).findIndex((line) => line.includes("USE")) + 1;
  const goesAbove = (spelling, other) => spelling[0] === "<" && other[0] === '"';
  return insertions(before, { spellings, declarations, neededOn, goesAbove })[0];
}

test.each(Object.entries(PLACES))("an include goes %s", (_, marked) => {
  const [before, after] = [marked.replace(/^\+.*\n/gm, ""), marked.replace(/^\+/gm, "")];
  for (const ending of ["\n", "\r\n", "\r"]) {
    expect(blended(before.replaceAll("\n", ending))).toBe(after.replaceAll("\n", ending));
  }
});

test("a forward declaration joins the others", () => {
  expect(blended("#include <a.h>\n\nstruct a;\nstruct z;\n\nUSE;\n", [], ["struct m;"])).toBe(
    "#include <a.h>\n\nstruct a;\nstruct m;\nstruct z;\n\nUSE;\n",
  );
});

test.each([
  ["plain.h", "\xef\xbb\xbf#include <z.h>\nUSE;\n", "\xef\xbb\xbf#include <m.h>\n#include <z.h>\nUSE;\n"],
  [
    "with space.h",
    "// caf\xe9\r\n#include <a.h>\r\nUSE;",
    "// caf\xe9\r\n#include <a.h>\r\n#include <m.h>\r\nUSE;",
  ],
  ['é "q".h', "#include <a.h>\r\nUSE;\n", "#include <a.h>\r\n#include <m.h>\r\nUSE;\n"],
])("git and patch apply the diff of %s, and every byte is kept", (name, before, after) => {
  for (const command of [
    ["git", "apply", "x.patch"],
    ["patch", "--binary", "-p1", "-i", "x.patch"],
  ]) {
    const root = project({ [name]: Buffer.from(before, "latin1") });
    writeFileSync(
      join(root, "x.patch"),
      unifiedDiff(Buffer.from(name).toString("latin1"), before, blended(before)),
      "latin1",
    );
    mustRun(root, ...command);
    expect(textOf(root, name)).toBe(after);
  }
});

test("declarations are those outside functions and classes", () => {
  const found = [];
  const source = `
    #define MACRO(x) x
    typedef struct tag { int member; } alias, *pointer;
    typedef void (*callback)(int parameter);
    enum colour { red = 1, green };
    struct announced;
    extern "C" { struct tag *function(struct other *parameter); }
    static inline struct tag *defined(void) { int local; return 0; }
    namespace space { template <class T> class API Box final : public Base<T> { void method(); }; using Id = int; }
    // int commented;`;
  scanDeclarations(source, (name, kind) => found.push(`${kind} ${name}`));
  expect(found).toEqual([
    "macro MACRO",
    "tag tag",
    "type alias",
    "type pointer",
    "type callback",
    "tag colour",
    "value red",
    "value green",
    "forward announced",
    "value function",
    "value defined",
    "tag Box",
    "type Id",
  ]);
});
