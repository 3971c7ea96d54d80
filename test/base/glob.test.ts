import fc from "fast-check";
import { expect, test } from "vitest";
import { GLOB_LIMITS, globMatcher } from "../../base/glob.ts";
import { mustRun, project } from "../support/project.ts";

test.each([
  ["inc/**", "inc/net/a.h", true],
  ["inc/**", "lib/inc/a.h", false],
  ["inc/*.h", "inc/net/a.h", false],
  ["**/gen/**", "gen/a.h", true],
  ["**/gen/**", "/opt/x/gen/a.h", true],
  ["*.h", "inc/net/a.h", true],
  ["*.h", "/usr/include/stdio.h", true],
  ["inc/net", "inc/net/a.h", true],
  ["inc/", "inc/net/a.h", true],
  ["./inc/**", "inc/net/a.h", true],
  ["inc", "include/a.h", false],
  ["**/*.{h,hpp}", ".hidden/a.hpp", true],
  ["/usr/include/c++/**", "/usr/include/c++/12/vector", true],
  ["config.h", "lib/config.h", true],
  ["lib", "src/lib/a.h", false],
  ["/", "/usr/a.h", true],
  ["/", "usr/a.h", false],
  [".", "usr/a.h", true],
  [".", "/usr/a.h", false],
  ["*/usr/a.h", "/usr/a.h", false],
  ["C:/Program Files (x86)/*", "C:/Program Files (x86)/kit/a.h", true],
  ["a|b.h", "b.h", false],
  ["\\[id\\]/\\*.h", "[id]/*.h", true],
  ["\\[id\\]/\\*.h", "[id]/a.h", false],
  ["{a}/[b", "{a}/[b", true],
  ["?.h", "😀.h", true],
  ["a*.h", "a\nb.h", true],
])("%s on %s gives %s", (glob, path, matches) => {
  expect(globMatcher([glob])(path)).toBe(matches);
});

test("globs choose the files that bash chooses", () => {
  const names = ["a", "b", "ab", "aba", ".a"];
  const files = names.flatMap((top) => [
    ...names.map((name) => `${top}/${name}.h`),
    ...names.flatMap((below) => names.map((name) => `${top}/${below}/${name}.h`)),
  ]);
  const root = project(Object.fromEntries(files.map((file) => [file, ""])));
  const pieces = ["a", "b", "*", "*a", "?", "[ab]", "[!a]", "[a-c]", "{a,b}", "{b,{ab,*}a}", ".h"];
  const name = fc
    .array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 3 })
    .map((all) => all.join(""));
  const step = fc.oneof(name, fc.constantFrom("*", "**"));
  const globs = fc
    .sample(fc.array(step, { minLength: 2, maxLength: 4 }), 600)
    .map((steps) => steps.join("/"))
    // To bash, what ends so is a folder. Here it is also a file of that name.
    .filter((glob) => !glob.endsWith("/**"))
    .filter((glob) => glob.split("{").length <= 5);
  const script = globs.map((glob) => `echo ${glob} ${glob}/**`).join("\n");
  const lines = mustRun(
    root,
    "bash",
    "-O",
    "globstar",
    "-O",
    "dotglob",
    "-O",
    "nullglob",
    "-c",
    script,
  ).split("\n");
  const chosen = globs.map((glob) => files.filter(globMatcher([glob])));
  for (const [index, glob] of globs.entries()) {
    const listed = new Set(lines[index].split(" "));
    expect(chosen[index], glob).toEqual(files.filter((file) => listed.has(file)));
  }
  expect(chosen.filter((some) => some.length > 0 && some.length < files.length).length).toBeGreaterThan(100);
});

test("a glob that would make a backtracking matcher try every way is answered", () => {
  const path = `${"a".repeat(200)}/`.repeat(20);
  expect(globMatcher([`${"*a".repeat(100)}*b`])(`${path}a`)).toBe(false);
  expect(globMatcher([`${"**/*a*/".repeat(15)}b`])(`${path}a`)).toBe(false);
  expect(globMatcher([`${"**/*a*/".repeat(15)}b`])(`${path}b`)).toBe(true);
});

test("any text is a glob, or is refused in words", () => {
  const glob = fc.string({ unit: fc.constantFrom(..."ab*?[]!^-{},\\/.()|$\n") });
  fc.assert(
    fc.property(glob, (text) => {
      try {
        expect(globMatcher([text])("a/b.h")).toBeTypeOf("boolean");
      } catch (error) {
        expect(error.message).toMatch(/is empty|runs backwards/);
      }
    }),
    { numRuns: 3000 },
  );
});

test.each([
  ["a long glob", ["a".repeat(GLOB_LIMITS.length + 1)]],
  ["braces that multiply", ["{a,b}".repeat(200)]],
  ["many wildcards", Array.from({ length: GLOB_LIMITS.wildcards + 1 }, (_, index) => `*${index}`)],
])("refused: %s", (_, globs) => {
  expect(() => globMatcher(globs)).toThrow(
    expect.objectContaining({ problem: expect.objectContaining({ code: "glob-too-complex" }) }),
  );
});

test("a list of thousands of plain paths is within the limits", () => {
  const matches = globMatcher(Array.from({ length: 5000 }, (_, index) => `legacy/${index}.h`));
  expect([matches("legacy/4999.h"), matches("legacy/5000.h")]).toEqual([true, false]);
});
