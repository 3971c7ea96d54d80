import { linkSync, utimesSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { tool } from "../../../scripts/system-tools.js";
import { includemap } from "../../support/cli.ts";
import { expectEnginesToAgree, ingestWithWork } from "../../support/engines.ts";
import { generatedMacros } from "../../support/generated-macros.ts";
import { generatedProject } from "../../support/generated-project.ts";
import { COMPILERS, database, edgesOf, project, write } from "../../support/project.ts";

const RUNS = { numRuns: Number(process.env.RUNS ?? 20), endOnFailure: true };
const HEADERS = { "yes.h": "", "no.h": "" };
const YES = '#include "yes.h"';
const NO = '#include "no.h"';
const when = (test) => `#if ${test}\n${YES}\n#else\n${NO}\n#endif\n`;

/** The source's name, its text, and further flags and files. */
const SCANNED = {
  "line splices": [
    "a.c",
    `#inc\\\nlude \\\n "yes.h"\n// comment \\\n${NO}\nint a; \\\n${NO}\n#def\\  \nine A\\\nB 1\n${when("AB")}`,
  ],
  comments: [
    "a.c",
    `/* a */ # /* b\n*/ include /* c */ "yes.h" // d\nint a; /* e\n*/ ${NO}\nchar *s = "/*";\n${YES}\nchar c = '"'; /*\n${NO}\n*/\n`,
  ],
  "raw strings": ["a.cc", `auto a = R"x(\n${NO}\n)"\n)x";\n#if 0\nR"(\n#endif\n)"\n#endif\n${YES}\n`],
  "R before a string where there are no raw strings": [
    "a.c",
    `#define R\nchar *a = R"(";\n${YES}\nchar *b = ")";\n`,
    "-std=c11",
  ],
  "digit separators": ["a.cc", `int a = 1'0; /*\n${NO}\n*/\n${when("1'000 == 1000")}`],
  "an apostrophe that is not closed": ["a.c", `#if 0\nit's /*\n#endif\n${YES}\n/* */\n`],
  digraphs: ["a.c", '%:include "yes.h"\n'],
  "digraphs where there are none": ["a.c", `%:include "no.h"\n${YES}\n`, "-std=c89"],
  "CRLF and a byte-order mark": ["a.c", `\ufeff${when("1")}`.replaceAll("\n", "\r\n")],
  "no line end at the end": ["a.c", YES],
  assembly: ["a.S", `# a comment, isn't it\n# 4 bytes\n${when("defined __ASSEMBLER__")}`],
  "-D and -U in their order": [
    "a.c",
    when("!defined A && B == 1 && F(2) == 3 && !defined __linux__ && W == 2"),
    "-DA -UA -UB -DB -DF(x)=x+1 -U__linux__ -Wp,-UW,-DW=2 -DW=1",
  ],
  "macros that flags define": [
    "a.c",
    when("__OPTIMIZE__ && __AVX2__ && _REENTRANT && 'a' - 98 > 0"),
    "-O2 -mavx2 -pthread -funsigned-char",
  ],
  "a macro that names itself": [
    "a.c",
    `#define A A + 1\n#define f(x) x * g\n#define g(x) f(x)\n${when("A == 1 && f(2)(9) == 0")}`,
  ],
  "defined that a macro gives": ["a.c", `#define X 0\n#define HAS defined(X)\n${when("HAS")}`],
  "the kernel's IS_ENABLED": [
    "a.c",
    `#define P_1 0,\n#define SECOND(a, b, ...) b\n#define IS(x) IS_(x)\n#define IS_(x) IS__(P_##x)\n#define IS__(x) SECOND(x 1, 0)\n#define ON 1\n${when("IS(ON) && !IS(OFF)")}`,
  ],
  "a division by zero that is not evaluated": ["a.c", when("1 || 1 / 0")],
  "an #elif that is not evaluated": ["a.c", `#if 1\n${YES}\n#elif ((\n#endif\n`],
  "#pragma system_header": [
    "a.c",
    '#include "s.h"\n',
    "",
    { "s.h": `${NO}\n#pragma GCC system_header\n${YES}\n` },
  ],
  "#import": [
    "a.c",
    `#include "i.h"\n#define AGAIN\n#import "i.h"\n#include "i.h"\n#import "no.h"\n`,
    "",
    { "i.h": when("defined AGAIN") },
  ],
  "forced includes": [
    "a.c",
    when("M && I"),
    "-include i.h -imacros m.h -include gone.h",
    { "i.h": `#define I M\n${NO}\n`, "m.h": "#define M 1\n" },
  ],
  "a missing header": ["a.c", `#include "gen/gone.h"\n#include <gone.h>\n${YES}\n`],
  "a folder named twice, once as a system folder": [
    "a.c",
    '#include <x.h>\n#include "x.h"\n',
    "-Ione -Itwo -isystem one -Inone -iquote one -Itwo",
    { "one/x.h": "", "two/x.h": "#include_next <x.h>\n" },
  ],
  "the standard library": [
    "a.cc",
    "#include <iostream>\n#include <regex>\n#include <immintrin.h>\n#include <cmath>\n",
    "-std=c++20",
  ],
};

const LEFT_TO_COMPILER = {
  "#error": ["a.c", `#error no\n${YES}\n`],
  "__LINE__ in a condition": ["a.c", when("__LINE__ == 1")],
  "_Pragma that pops a macro": [
    "a.c",
    `#define A 1\n#pragma push_macro("A")\n#undef A\n_Pragma("pop_macro(\\"A\\")")\n${when("A")}`,
  ],
  "a trigraph": ["a.c", '??=include "yes.h"\n', "-std=c11"],
  "a continued line inside a comment's bracket": ["a.c", `/\\\n*\n${NO}\n*/\n${YES}\n`],
  "a line continued right after its #": ["a.c", '#\\\ninclude "yes.h"\n'],
  "a line continued right before its #": ["a.c", `\\\n${YES}\n`],
  "old Mac line ends": ["a.c", `int a;\r${YES}\r`],
  "a number as a parameter": ["a.c", `#define F(0x) 1\n${when("F(1)")}`],
  "one parameter twice": ["a.c", `#define F(x, x) 1\n${when("F(1, 2)")}`],
  "a name beyond ASCII in a condition": ["a.c", when("é")],
  "a malformed condition": ["a.c", when("1 +")],
  "a division by zero": ["a.c", when("1 / 0")],
  "endless includes": ["a.c", '#include "a.c"\n'],
  "a condition nested hundreds deep": ["a.c", when(`${"!".repeat(600)}1`)],
  "a flag that the compiler rejects": ["a.c", `${YES}\n`, "-fno-such-flag"],
};

describe.each(COMPILERS)("the scanner beside $family", ({ family, cc }) => {
  const agree = ([name, text, flags = "", files = {}]) =>
    expectEnginesToAgree(project({ ...HEADERS, [name]: text, ...files }), [
      [cc, ...flags.split(" ").filter(Boolean), "-c", name],
    ]);

  test.each(Object.entries(SCANNED))("reads %s as it does", async (_, unit) => {
    expect((await agree(unit)).work).toMatchObject({ scanned: 1, fallbacks: {} });
  });

  test.each(Object.entries(LEFT_TO_COMPILER))("leaves %s to it", async (_, unit) => {
    expect((await agree(unit)).work).toMatchObject({ scanned: 0, compiled: 1 });
  });

  test("leaves to it two files that #pragma once takes for one", async () => {
    const once = `#pragma once\n${YES}\n`;
    const root = project({
      ...HEADERS,
      "a.c": '#include "x.h"\n#include "y.h"\n',
      "x.h": once,
      ...(family === "gcc" && { "y.h": once }),
    });
    if (family === "clang") linkSync(`${root}/x.h`, `${root}/y.h`);
    for (const name of ["x.h", "y.h"]) utimesSync(`${root}/${name}`, 1e9, 1e9);
    expect((await expectEnginesToAgree(root, [`${cc} -c a.c`])).work.compiled).toBe(1);
  });

  test("gives its graph on generated projects", async () => {
    await fc.assert(
      fc.asyncProperty(generatedProject, async ({ files, flags }) => {
        const { work } = await expectEnginesToAgree(
          project(files),
          flags.map((words) => [cc, ...words]),
        );
        expect(work.fallbacks).toEqual({});
      }),
      RUNS,
    );
  });

  test("gives its graph on generated macros and conditions", async () => {
    const totals = { scanned: 0, compiled: 0 };
    await fc.assert(
      fc.asyncProperty(generatedMacros, async (text) => {
        // Units of one header with different macros put the remembered conditions to the test.
        const root = project({ ...HEADERS, "a.cc": text });
        const { work } = await expectEnginesToAgree(
          root,
          ["", "-DA=2 -DB=A", "-DC=-1 -funsigned-char"].map(
            (flags) => `${cc} -std=c++2b -I. ${flags} -c a.cc`,
          ),
        );
        totals.scanned += work.scanned;
        totals.compiled += work.compiled;
      }),
      RUNS,
    );
    expect(totals.compiled).toBeLessThan(totals.scanned / 10);
  });
});

test("a cross compiler's macros and folders are its own", async () => {
  const root = project({
    ...HEADERS,
    "a.c": `#include <stddef.h>\n${when("__ARM_ARCH == 7 && 'a' - 98 > 0")}`,
  });
  const { snapshot, work } = await expectEnginesToAgree(root, [`${tool("crossGcc")} -mcpu=cortex-m4 -c a.c`]);
  expect([edgesOf(snapshot), work.scanned]).toEqual([["a.c:3 -> yes.h"], 1]);
});

describe("a compiler that does what its probe did not show", () => {
  /** The wrapper defines a macro for the sources whose names match. */
  const deceptive = (names) => {
    const sources = Object.fromEntries(["a.c", "b.c", "c.c"].map((name) => [name, when("SECRET")]));
    const root = project({
      ...HEADERS,
      ...sources,
      cc: { script: `case "$*" in *" "${names}) set -- -DSECRET "$@";; esac; exec gcc "$@"` },
    });
    return {
      root,
      inputs: [
        database(
          root,
          Object.keys(sources).map((name) => `./cc -c ${name}`),
        ),
      ],
    };
  };

  test("is caught by the sample, and every unit then goes to it", async () => {
    const { snapshot, work } = await ingestWithWork({ ...deceptive("?.c"), engine: "scan", jobs: 1 });
    expect(edgesOf(snapshot)).toEqual(["a.c:2 -> yes.h", "b.c:2 -> yes.h", "c.c:2 -> yes.h"]);
    expect(work).toMatchObject({ scanned: 0, compiled: 3, problems: [{ code: "scan-mismatch" }] });
  });

  test("in one unit is caught by --verify, and the summary counts each engine's units", async () => {
    const { root } = deceptive("c.c");
    const { stderr } = await includemap(root, "ingest", "--verify");
    expect(stderr).toMatch(/scan-mismatch.*c\.c.*only the compiler has .*yes\.h/s);
    expect(stderr).toContain("2 scanned (2 checked against the compiler), 1 given to the compiler");
    expect((await includemap(root, "who", "yes.h")).lines).toEqual(["c.c"]);
  });
});

test.each(COMPILERS)(
  "a wrapper of $family that adds an -I, as mpicc does, is left to the compiler",
  async ({ cc }) => {
    const root = project({
      "a.c": "",
      "b.c": "#include <mpi.h>\n",
      "real/mpi.h": "",
      "stub/mpi.h": "",
      mpicc: { script: `exec ${cc} "$@" -I"$(dirname "$0")/real"` },
    });
    const { snapshot } = await expectEnginesToAgree(root, [
      `${root}/mpicc -c a.c`,
      `${root}/mpicc -isystem stub -c b.c`,
    ]);
    expect(edgesOf(snapshot)).toEqual(["b.c:1 -> real/mpi.h"]);
  },
);

test("the folders that specs put before a unit's -isystem are scanned in their place", async () => {
  const files = {
    "a.c": "#include <x.h>\n#include <y.h>\n",
    "own/x.h": "",
    "sdk/x.h": "",
    "sdk/y.h": "",
    "late/y.h": "",
  };
  const root = project(files);
  write(root, { "sdk.specs": `*cpp:\n+ -isystem ${root}/sdk\n` });
  const { snapshot, work } = await expectEnginesToAgree(root, [
    "gcc --specs=sdk.specs -Iown -isystem late -c a.c",
  ]);
  expect([edgesOf(snapshot), work.scanned]).toEqual([["a.c:1 -> own/x.h", "a.c:2 -> sdk/y.h"], 1]);
});
