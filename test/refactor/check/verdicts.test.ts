import { rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { checkHeaders } from "../../../refactor/check/check.ts";
import { checked, guarded, including } from "../../support/checked-project.ts";
import { COMPILERS, GCC, mustRun, write } from "../../support/project.ts";

describe.each(COMPILERS)("with $family", ({ cc }) => {
  test("each verdict", async () => {
    const files = {
      "good.h": guarded("GOOD_H", "typedef int good;"),
      "once.h": "#pragma once\nint once(void);\n",
      "wrapper.h": '#include "good.h"\n',
      "needs.h": guarded("NEEDS_H", "good needs(void);"),
      "bare.h": "struct bare { int v; };\n",
      "typo.h": "#ifndef TYPO_H\n#define TYPO_HH\nstruct typo { int v; };\n#endif\n",
      "default.h": "#ifndef LIMIT\n#define LIMIT 4\n#endif\nstruct limited { int v; };\n",
      "truth.h":
        "#ifndef TRUE\n#define TRUE 1\n#define FALSE 0\n#endif\nint a(void);\nint b(void);\nint c(void);\n",
      "config.h": "/* config.h.  Generated from config.h.in by configure.  */\n#define HAVE_A 1\n",
      "private.h": "#ifndef GOOD_H\n#error This file must not be included by applications\n#endif\n",
      "left/same.h": guarded("SAME_H", "int left;"),
      "right/same.h": guarded("SAME_H", "int right;"),
      "list.h": "COLOUR(red)\nCOLOUR(blue)\n",
      "table.inc": "1, 2, 3\n",
      "inner.h": guarded("INNER_H", '#ifndef GOOD_H\n#error "Do not include this file directly"\n#endif'),
      "listed.h": "}\n",
      "broken.h": guarded("BROKEN_H", "int broken = ;"),
      "a.c": `${including("good.h", "once.h", "wrapper.h", "needs.h", "bare.h", "left/same.h", "inner.h")}
        #define COLOUR(name) int name;
        #include "list.h"`,
    };
    const headers = Object.keys(files).filter((name) => name !== "a.c");
    const { checks, of } = await checked(files, [[cc, "-c", "a.c"]], {
      headers,
      notStandalone: ["listed.*"],
    });
    expect(Object.fromEntries(checks.map(({ path, verdict }) => [path, verdict]))).toEqual({
      "good.h": "self_contained",
      "once.h": "self_contained",
      "wrapper.h": "self_contained",
      "needs.h": "needs_includes",
      "bare.h": "unsafe_twice",
      "typo.h": "unsafe_twice",
      "default.h": "unsafe_twice",
      "truth.h": "unsafe_twice",
      "config.h": "self_contained",
      "private.h": "not_standalone",
      "left/same.h": "unsafe_twice",
      "right/same.h": "unsafe_twice",
      "list.h": "not_standalone",
      "table.inc": "not_standalone",
      "inner.h": "not_standalone",
      "listed.h": "not_standalone",
      "broken.h": "broken",
    });
    expect(of("left/same.h").reason).toBe(
      "its guard SAME_H is also used by right/same.h, so a unit gets only the first of them",
    );
    expect(of("truth.h").reason).toBe("it has no include guard");
    expect(of("broken.h").error).toEqual({
      path: "broken.h",
      line: 4,
      message: expect.stringContaining("expected expression"),
    });
    expect([of("good.h").borrowed, of("broken.h").borrowed]).toEqual([false, true]);
  });

  test("a forced configuration stays, and a precompiled header is left out and never proposed", async () => {
    const files = {
      "settings.h": "#define WIDTH 4\n",
      "all.h": guarded("ALL_H", '#include "types.h"'),
      "types.h": guarded("TYPES_H", "typedef int cell;"),
      "row.h": guarded("ROW_H", "extern char row[WIDTH];"),
      "grid.h": guarded("GRID_H", "extern cell grid;"),
      "a.c": `${including("row.h", "grid.h")}cell mine;\n`,
    };
    const { of, added, effort } = await checked(files, [
      [cc, "-x", "c-header", "-c", "all.h", "-o", "all.h.gch"],
      [cc, "-include", "all.h", "-include", "settings.h", "-c", "a.c"],
    ]);
    expect(of("row.h").verdict).toBe("self_contained");
    expect(added("grid.h")).toEqual(['"types.h"']);
    expect(effort).toMatchObject({ testedUnits: 1, touchedUnits: 1 });
  });

  test("a struct first named among parameters is a fault under -Werror, and else a note", async () => {
    const files = {
      "api.h": guarded("API_H", "void stop(struct motor *m);"),
      "a.c": `struct motor;\n${including("api.h")}`,
    };
    const strict = await checked(files, [[cc, "-Werror", "-c", "a.c"]]);
    expect(strict.patched("api.h")).toBe(guarded("API_H", "struct motor;\n\nvoid stop(struct motor *m);"));
    const lax = await checked(files, [[cc, "-c", "a.c"]]);
    expect(lax.of("api.h")).toMatchObject({
      verdict: "self_contained",
      notes: [expect.stringContaining("struct motor")],
    });
  });
});

test("a header has the language and macros of its own unit, and an unreached one those of the nearest", async () => {
  const { of } = await checked(
    {
      "c/plain.h": guarded("PLAIN_H", "int class[N];"),
      "c/spare.h": guarded("C_SPARE_H", "int new[N];"),
      "c/a.c": including("plain.h"),
      "cpp/rich.h": guarded("RICH_H", "class Rich {};"),
      "cpp/deep/spare.h": guarded("CPP_SPARE_H", "class Spare {};"),
      "cpp/b.c": including("rich.h"),
    },
    [
      [GCC, "-DN=2", "-c", "c/a.c"],
      ["g++", "-c", "cpp/b.c"],
    ],
  );
  const facts = (path) => [of(path).verdict, of(path).flagsFrom, of(path).borrowed];
  expect(["c/plain.h", "c/spare.h", "cpp/rich.h", "cpp/deep/spare.h"].map(facts)).toEqual([
    ["self_contained", "c/a.c", false],
    ["self_contained", "c/a.c", true],
    ["self_contained", "cpp/b.c", false],
    ["self_contained", "cpp/b.c", true],
  ]);
});

test("all configurations show what one hides, and get one fix", async () => {
  const files = {
    "log.h": guarded(
      "LOG_H",
      "#ifdef TRACE\nvoid trace(FILE *to);\n#endif\n#ifdef WIDE\nuint64_t wide(void);\n#endif",
    ),
    "a.c": `#include <stdint.h>\n#include <stdio.h>\n${including("log.h")}`,
  };
  const entries = ["-DA", "-DTRACE", "-DWIDE"].map((macro, n) => [GCC, macro, "-c", "a.c", "-o", `${n}.o`]);
  expect((await checked(files, entries)).of("log.h").verdict).toBe("self_contained");
  expect((await checked(files, entries, { allConfigs: true })).added("log.h")).toEqual([
    "<stdio.h>",
    "<stdint.h>",
  ]);
});

test("the cache answers until a file that was read, a forced one or a flag changes", async () => {
  const files = {
    "low.h": guarded("LOW_H", "typedef int low;"),
    "top.h": guarded("TOP_H", '#include "low.h"\nlow top[N];'),
    "forced.h": "#define N 2\n",
    "a.c": including("top.h"),
  };
  const { root, snapshot } = await checked(files, [[GCC, "-include", "forced.h", "-c", "a.c"]], {
    headers: [],
  });
  const run = async (graph = snapshot) => {
    const { checks, effort } = await checkHeaders(graph, ["top.h"], { cache: join(root, "cache") });
    return [checks[0].error === undefined, effort.compiles > 0];
  };
  expect(await run()).toEqual([true, true]);
  mustRun(root, "touch", "low.h");
  expect(await run()).toEqual([true, false]);
  const [unit] = snapshot.units;
  expect(await run({ ...snapshot, units: [{ ...unit, arguments: [...unit.arguments, "-Dtop=1"] }] })).toEqual(
    [false, true],
  );
  write(root, { "low.h": "" });
  expect(await run()).toEqual([false, true]);
  write(root, { "low.h": files["low.h"], "forced.h": "" });
  expect(await run()).toEqual([false, true]);
  write(root, { "forced.h": files["forced.h"], cache: "not a cache" });
  expect(await run()).toEqual([true, true]);
});

test("what cannot be compiled gets a note and no verdict", async () => {
  const files = { "a.h": guarded("A_H", ""), "a.c": including("a.h") };
  const { root, snapshot } = await checked(files, [[GCC, "-c", "a.c"]], { headers: [] });
  const withCommand = async (words) => {
    const { checks, problems } = await checkHeaders(
      { ...snapshot, units: [{ ...snapshot.units[0], arguments: words }] },
      ["a.h"],
    );
    return [checks.length, problems.map(({ code, notes }) => `${code} ${notes}`)];
  };
  expect(await withCommand([])).toEqual([0, ["no-command left out: a.h"]]);
  expect(await withCommand(["cl.exe", "/c", "a.c"])).toEqual([0, ["no-command left out: a.h"]]);
  expect(await withCommand(["absent-gcc", "-c", "a.c"])).toEqual([0, ["compiler-not-found left out: a.h"]]);
  rmSync(join(root, "a.h"));
  expect(await withCommand([GCC, "-c", "a.c"])).toEqual([0, ["header-not-found left out: a.h"]]);
});

test("code outside the guard is unsafe only if it cannot be repeated", async () => {
  const { checks } = await checked(
    {
      "harmless.h": `${guarded("HARMLESS_H", "struct a { int v; };")}int again(void);\n`,
      "short.h": `${guarded("SHORT_H", "struct b { int v; };")}struct c { int v; };\n`,
      "a.c": including("harmless.h", "short.h"),
    },
    [[GCC, "-c", "a.c"]],
  );
  expect(checks.map(({ verdict }) => verdict)).toEqual(["self_contained", "unsafe_twice"]);
});

test("a forced include that is not generated yet does not break every header", async () => {
  const files = { "a.h": guarded("A_H", "int a(void);"), "a.c": including("a.h") };
  const { of } = await checked(files, [[GCC, "-include", "version-tmp.h", "-c", "a.c"]]);
  expect(of("a.h").verdict).toBe("self_contained");
});

test("a header that needs a later standard is broken, and lacks no include", async () => {
  const files = {
    "a.h": guarded("A_H", "#include <type_traits>\nstd::decay_t<int> a();"),
    "a.cpp": including("a.h"),
  };
  expect((await checked(files, [["g++", "-std=c++11", "-c", "a.cpp"]])).of("a.h").verdict).toBe("broken");
});

test("an exact copy of a header may share its guard", async () => {
  const text = guarded("A_H", "int a(void);");
  const { checks } = await checked({ "a.h": text, "staged/a.h": text, "a.c": including("a.h") }, [
    [GCC, "-c", "a.c"],
  ]);
  expect(checks.map(({ verdict }) => verdict)).toEqual(["self_contained", "self_contained"]);
});
