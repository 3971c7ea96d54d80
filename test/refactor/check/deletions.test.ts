// Self-contained headers lose includes at random, and the patch must make them whole.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { patchOf } from "../../../refactor/edits/edit.ts";
import { checked, compilesAlone, guarded, textOf } from "../../support/checked-project.ts";
import { COMPILERS, mustRun } from "../../support/project.ts";

const HEADERS = 6;

/** Ways to use a standard header, each with a member or with a function. */
const STANDARD = {
  c: [
    ["<stdint.h>", (n) => `typedef uint32_t word${n};`],
    ["<stdbool.h>", (n) => `bool is_ready${n}(void);`],
    ["<stdio.h>", (n) => `void dump${n}(FILE *to);`],
    ["<string.h>", (n) => `static inline int same${n}(const char *a) { return strcmp(a, "x"); }`],
    ["<time.h>", (n) => `struct stamp${n} { struct timespec at; };`],
  ],
  "c++": [
    ["<cstdint>", (n) => `using word${n} = std::uint32_t;`],
    ["<utility>", (n) => `struct both${n} { std::pair<int, int> ends; };`],
    ["<cstring>", (n) => `inline int same${n}(const char *a) { return std::strcmp(a, "x"); }`],
    ["<limits>", (n) => `constexpr int most${n} = std::numeric_limits<int>::max();`],
    ["<initializer_list>", (n) => `void take${n}(std::initializer_list<int> all);`],
  ],
};

/** What header `n` offers, and the ways in which header `user` can take from it. */
const OWN = {
  c: {
    offer: (n) =>
      `#define SIZE${n} 4\n#define API${n} extern\nstruct box${n} { int v; };\ntypedef long id${n};\nenum { FIRST${n} };\nint get${n}(void);`,
    uses: [
      (n, user) => `struct holder${user}_${n} { struct box${n} inner; };`,
      (n, user) => `extern char buffer${user}_${n}[SIZE${n}];`,
      (n, user) => `id${n} next${user}_${n}(void);`,
      (n, user) => `static inline int call${user}_${n}(void) { return get${n}() + FIRST${n}; }`,
      (n, user) => `API${n} int shared${user}_${n};`,
    ],
  },
  "c++": {
    offer: (n) =>
      `#define API${n}\nnamespace lib {\nclass Base${n} { public: int v; };\ntemplate <class T> struct Box${n} { T v; };\nenum class Mode${n} { on };\nint get${n}();\n}`,
    uses: [
      (n, user) => `namespace lib { class Derived${user}_${n} : public Base${n} {}; }`,
      (n, user) => `struct Holder${user}_${n} { lib::Box${n}<int> inner; };`,
      (n, user) => `void set${user}_${n}(lib::Mode${n} mode);`,
      (n, user) => `inline int call${user}_${n}() { return lib::get${n}(); }`,
      (n, user) => `class API${n} Shown${user}_${n} { public: Shown${user}_${n}(); };`,
    ],
  },
};

const need = fc.record({ own: fc.boolean(), target: fc.nat(99), way: fc.nat(4), lost: fc.boolean() });
const plans = fc.array(fc.array(need, { minLength: 2, maxLength: 3 }), {
  minLength: HEADERS,
  maxLength: HEADERS,
});

/** The files, with or without their lost includes. The source includes all that any header needs, in order. */
function filesOf(plan, language, isWhole) {
  const files = {};
  for (const [user, needs] of plan.entries()) {
    const uses = new Map(
      needs.map(({ own, target, way, lost }) => {
        if (own && user > 0) {
          return [`"lib/h${target % user}.h"`, { code: OWN[language].uses[way](target % user, user), lost }];
        }
        const [spelling, use] = STANDARD[language][way];
        return [spelling, { code: use(user), lost }];
      }),
    );
    const kept = [...uses]
      .filter(([, { lost }]) => isWhole || !lost)
      .map(([spelling]) => `#include ${spelling}`);
    const code = [...uses.values()].map((use) => use.code);
    files[`inc/lib/h${user}.h`] = guarded(
      `H${user}`,
      [...kept, OWN[language].offer(user), ...code].join("\n"),
    );
  }
  const spellings = [
    ...STANDARD[language].map(([spelling]) => spelling),
    ...plan.map((_, n) => `"lib/h${n}.h"`),
  ];
  return { ...files, "main.src": spellings.map((spelling) => `#include ${spelling}\n`).join("") };
}

const cases = COMPILERS.flatMap((compiler) => ["c", "c++"].map((language) => ({ ...compiler, language })));

test.each(cases)(
  "lost includes come back, and only needed ones: $language with $family",
  async ({ cc, language }) => {
    const command = [cc, "-Iinc", "-x", language];
    let added = 0;
    const mends = async (plan) => {
      const files = filesOf(plan, language, false);
      const headers = Object.keys(files).filter((name) => name.endsWith(".h"));
      const { root, of, changes } = await checked(files, [[...command, "-c", "main.src"]]);
      for (const header of headers) {
        expect(of(header).verdict).toBe(
          compilesAlone(root, command, header) ? "self_contained" : "needs_includes",
        );
      }

      writeFileSync(join(root, "fix.patch"), changes.map(patchOf).join(""), "latin1");
      mustRun(root, "git", "apply", "--allow-empty", "fix.patch");
      mustRun(root, ...command, "-fsyntax-only", "main.src");
      const whole = filesOf(plan, language, true);
      for (const header of headers) {
        expect(compilesAlone(root, command, header), header).toBe(true);
        const lines = textOf(root, header).split("\n");
        for (const line of lines.filter((each) => !files[header].split("\n").includes(each))) {
          added++;
          expect(whole[header].split("\n")).toContain(line);
          const without = lines.filter((each) => each !== line).join("\n");
          expect(compilesAlone(root, command, header, without), `${header} needs ${line}`).toBe(false);
        }
      }
    };
    await fc.assert(fc.asyncProperty(plans, mends), {
      numRuns: Number(process.env.RUNS ?? 3),
      endOnFailure: true,
    });
    expect(added).toBeGreaterThan(3);
  },
);
