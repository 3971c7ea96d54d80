import fc from "fast-check";
import { expect, test } from "vitest";
import { ingestWithWork } from "../support/engines.ts";
import { mutationsOf, runs } from "../support/mutations.ts";
import { COMPILERS, database, project } from "../support/project.ts";
import { readWith } from "../support/text-readers.ts";

const SOURCES = [
  `#ifndef GUARD /* a */
#define GUARD 1
#define CAT(a, b) a ## b
#define STRING(x) #x
#define NAME(x) STRING(x.h)
#include NAME(yes)
#if CAT(GU, ARD) && defined(GUARD) && 'a' < 0x100u // b
# include "no.h"
#elif __has_include(<yes.h>)
# include <yes.h>
#endif
#endif
`,
  `#define SECOND(a, b, ...) b
#define SOME(...) SECOND(0 __VA_OPT__(,) 1, 0)
const char *s = "/*", *r = R"x(
#include "no.h"
)x"; int n = 1'000;
#if SOME(x) ? -1 >> 2 : 1 / 0
#include \\
 "yes.h"
#else
/* c
*/ #include "no.h"
#endif
#pragma push_macro("SOME")
#undef SOME
#pragma pop_macro("SOME")
#ifdef SOME
#import "yes.h"
#endif
`,
];
const PIECES = [
  ...[
    "#if 0\n",
    "#else\n",
    "#endif\n",
    "#elif 1\n",
    '#include "yes.h"\n',
    "#undef GUARD\n",
    "#define x GUARD\n",
    "#line 9\n",
  ],
  ...[
    "/*",
    "*/",
    "/**/",
    "//",
    "\\\n",
    "\\ \n",
    "\n",
    "\r\n",
    " ",
    "\f",
    '"',
    "'",
    'R"(',
    ')"',
    "%:",
    "??/",
    "\\",
    "\xe9",
    "$",
  ],
  ...[
    "(",
    ")",
    ",",
    "#",
    "##",
    "...",
    "defined",
    "__VA_ARGS__",
    "GUARD",
    "CAT",
    "!",
    "-",
    "<",
    ">",
    "0",
    "1u",
    "?",
    ":",
  ],
];

/** Errors in ordinary text and in macros that no directive uses, which the scanner is not meant to notice. */
const UNNOTICED =
  /^the compiler says: .*(macro (parameter|argument|name|expansion)|expected .,. or|parameter name|argument list|suffix on literal|__has_include. (used outside|must be used))/;

test("no damaged source makes a lexer or the expander fail", () => {
  const conditions = ["M(1, M(2)) + 3 ? defined M : 'a'\n(x, ...) x ## 1 __VA_OPT__(+ __VA_ARGS__)"];
  fc.assert(
    fc.property(mutationsOf([...SOURCES, ...conditions], PIECES, 10), (text) => {
      for (const reader of ["program", "condition", "directives", "branches", "headerTests"])
        expect(() => readWith(reader, text)).not.toThrow();
    }),
    runs(1500),
  );
});

test.each(COMPILERS)(
  "the scanner reads damaged sources as $family does, or leaves them to it",
  async ({ cc }) => {
    const texts = fc.sample(mutationsOf(SOURCES, PIECES, 2), runs(60));
    const sources = Object.fromEntries(
      texts.map((text, index) => [`${index}.cc`, Buffer.from(text, "latin1")]),
    );
    const root = project({ ...sources, "yes.h": "", "no.h": "" });
    const inputs = [database(root, [[cc, "-std=c++20", "-I.", "-c", ...Object.keys(sources)]])];
    const { work } = await ingestWithWork({ inputs, root, engine: "scan", verify: true });
    const differences = work.problems.map(({ place, notes }) => [
      notes[0],
      texts[Number(/(\d+)\.cc$/.exec(place.path)[1])],
    ]);
    expect(differences.filter(([note]) => !UNNOTICED.test(note))).toEqual([]);
    expect(Object.keys(work.fallbacks).filter((reason) => reason.startsWith("a failure"))).toEqual([]);
    expect(work.scanned).toBeGreaterThan(texts.length / 10);
  },
  3_600_000,
);
