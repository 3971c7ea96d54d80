import { statSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { checkHeaders } from "../../../refactor/check/check.ts";
import { checked, guarded, including } from "../../support/checked-project.ts";
import { COMPILERS, GCC, treeState } from "../../support/project.ts";

describe.each(COMPILERS)("with $family", ({ cc }) => {
  test("the standard's header is taken, not the umbrella that the unit had", async () => {
    const files = {
      "name.h": guarded("NAME_H", "struct Name { std::string text; };"),
      "word.h": guarded("WORD_H", "typedef uint32_t word;"),
      "a.cpp": `#include <iostream>\n${including("name.h")}`,
      "b.c": `#include <inttypes.h>\n${including("word.h")}`,
    };
    const { added } = await checked(files, [
      [cc, "-c", "a.cpp"],
      [cc, "-c", "b.c"],
    ]);
    expect([added("name.h"), added("word.h")]).toEqual([["<string>"], ["<stdint.h>"]]);
  });

  test("a fix that makes a unit with -Werror warn is withdrawn, and an earlier warning hides no error", async () => {
    const notesWith = async (start, ...flags) => {
      const files = {
        "loud.h": guarded("LOUD_H", "typedef int id;\n#define SIZE 1\nint clash(void);"),
        "user.h": guarded("USER_H", "id user(void);"),
        "a.c": `${start}\ntypedef int id;\n${including("user.h")}`,
      };
      const { of } = await checked(files, [[cc, ...flags, "-c", "a.c"]], { headers: ["user.h"] });
      return of("user.h").notes?.[0];
    };
    expect(await notesWith("#define SIZE 2")).toBeUndefined();
    expect(await notesWith("#define SIZE 2", "-Werror", "-lm")).toMatch(/would break a.c: .*redefined/);
    expect(await notesWith("#warning old\nchar clash;", "-Werror")).toMatch(/would break a.c: .*clash/);
  });

  test("a fix low down is not repeated above, through links and `..`, and the tree is untouched", async () => {
    const files = {
      "src/types/id.h": guarded("ID_H", "typedef int id;"),
      "src/types/low.h": "#pragma once\nid low(void);\n",
      "include/low.h": { link: "../src/types/low.h" },
      "src/mid/mid.h": guarded("MID_H", '#include "../types/low.h"\nid mid(void);'),
      "src/top.h": guarded("TOP_H", '#include "mid/mid.h"\n#include <low.h>\nid top(void);'),
      "src/a.c": including("types/id.h", "top.h"),
    };
    const { root, snapshot } = await checked(files, [[cc, "-Iinclude", "-Isrc", "-c", "src/a.c"]], {
      headers: [],
    });
    const before = treeState(root);
    const { checks, changes } = await checkHeaders(snapshot, [
      "src/top.h",
      "src/mid/mid.h",
      "src/types/low.h",
    ]);
    expect(changes.map(({ path }) => path)).toEqual(["src/types/low.h"]);
    expect(checks.map(({ verdict, fix }) => [verdict, fix.includes.length, fix.after])).toEqual([
      ["needs_includes", 0, ["src/types/low.h"]],
      ["needs_includes", 0, ["src/types/low.h"]],
      ["needs_includes", 1, []],
    ]);
    expect(treeState(root)).toEqual(before);
  });
});

test("the declaring header is taken over an umbrella, and a public one over an internal one", async () => {
  const { added } = await checked(
    {
      "inc/lib/all.h": guarded("ALL_H", including("lib/point.h", "lib/pool.h")),
      "inc/lib/point.h": guarded("POINT_H", "typedef int point;"),
      "inc/lib/pool.h": guarded("POOL_H", including("lib/detail/slab.h")),
      "inc/lib/detail/slab.h": guarded("SLAB_H", "typedef int slab;"),
      "inc/lib/user.h": guarded("USER_H", "point where(slab s);"),
      "a.c": including("lib/all.h", "lib/user.h"),
    },
    [[GCC, "-Iinc", "-c", "a.c"]],
  );
  expect(added("inc/lib/user.h")).toEqual(['"lib/point.h"', '"lib/pool.h"']);
});

test("the spelling resolves to the same file in every unit", async () => {
  const { added } = await checked(
    {
      "lib/core/id.h": guarded("ID_H", "typedef int id;"),
      "other/id.h": guarded("OTHER_H", ""),
      "lib/api/user.h": guarded("USER_H", "id user(void);"),
      "a.c": including("id.h", "api/user.h"),
      "b.c": `typedef int id;\n${including("api/user.h")}`,
    },
    [
      [GCC, "-Ilib/core", "-Ilib", "-c", "a.c"],
      [GCC, "-Iother", "-Ilib", "-c", "b.c"],
    ],
  );
  expect(added("lib/api/user.h")).toEqual(['"core/id.h"']);
});

test("no fix makes a cycle, alone or with another", async () => {
  const { of, changes } = await checked(
    {
      "parent.h": guarded("PARENT_H", 'typedef int handle;\n#include "child.h"'),
      "child.h": guarded("CHILD_H", "handle child(void);"),
      "ping.h": guarded("PING_H", "typedef int ping;\npong to_pong(void);"),
      "pong.h": guarded("PONG_H", "typedef int pong;\nping to_ping(void);"),
      "a.c": `typedef int pong;\n${including("parent.h", "ping.h", "pong.h")}`,
    },
    [[GCC, "-c", "a.c"]],
  );
  expect(of("child.h")).toMatchObject({
    verdict: "needs_includes",
    notes: ["including parent.h, for handle, would make a cycle"],
  });
  expect(of("child.h").fix).toBeUndefined();
  expect(changes.length).toBeLessThan(2);
});

test("a name that only a macro spells is found by bisection", async () => {
  const noise = Object.fromEntries([1, 2, 3].map((n) => [`n${n}.h`, guarded(`N${n}`, `int n${n};`)]));
  const { of } = await checked(
    {
      ...noise,
      "made.h": guarded("MADE_H", "#define MAKE(n) typedef int n##_t;\nMAKE(made)"),
      "all.h": guarded("ALL_H", including("n2.h", "made.h", "n3.h")),
      "user.h": guarded("USER_H", "made_t user(void);"),
      "a.c": including("n1.h", "all.h", "user.h"),
    },
    [[GCC, "-c", "a.c"]],
  );
  expect(of("user.h").fix.includes).toEqual([{ spelling: '"made.h"', path: "made.h", neededFor: null }]);
});

test("a fix that would break a unit is withdrawn, and another is looked for", async () => {
  const files = {
    "loud.h": guarded("LOUD_H", "typedef int id;\nint clash(void);"),
    "user.h": guarded("USER_H", "id user(void);"),
    "a.c": including("loud.h", "user.h"),
    "b.c": `typedef int id;\nstatic char clash;\n${including("user.h")}`,
  };
  const entries = ["a.c", "b.c"].map((source) => [GCC, "-c", source]);
  const alone = await checked(files, entries);
  expect(alone.changes).toEqual([]);
  expect(alone.of("user.h").notes[0]).toMatch(/^adding loud.h would break b.c: .*clash/);
  const quiet = await checked({ ...files, "quiet.h": guarded("QUIET_H", "typedef int id;") }, entries);
  expect(quiet.added("user.h")).toEqual(['"quiet.h"']);
});

test("a unit that did not compile before does not count against a fix", async () => {
  const files = {
    "id.h": guarded("ID_H", "typedef int id;"),
    "user.h": guarded("USER_H", "id user(void);"),
    "a.c": `${including("id.h", "user.h")}int wrong = ;\n`,
  };
  expect((await checked(files, [[GCC, "-c", "a.c"]])).added("user.h")).toEqual(['"id.h"']);
  expect((await checked(files, [[GCC, "-c", "a.c"]], { neverAdd: ["id.h"] })).changes).toEqual([]);
});

test("an include stays out of the assembler's sight, and its cost counts the units that lacked it", async () => {
  const { root, of, patched } = await checked(
    {
      "id.h": guarded("ID_H", "typedef int id;"),
      "both.h": guarded("BOTH_H", "#define N 1\n#ifndef __ASSEMBLER__\nid both(void);\n#endif"),
      "a.c": including("id.h", "both.h"),
      "b.c": `typedef int id;\n${including("both.h")}`,
      "c.S": including("both.h"),
    },
    ["a.c", "b.c", "c.S"].map((source) => [GCC, "-c", source]),
  );
  expect(patched("both.h")).toContain('#ifndef __ASSEMBLER__\n\n#include "id.h"\n');
  const { size } = statSync(join(root, "id.h"));
  expect(of("both.h").fix).toMatchObject({ addedHeaderBytes: size, addedBuildBytes: size });
});

test("a cycle counts also where it lies under an #if that no unit takes", async () => {
  const { of } = await checked(
    {
      "text.h": guarded("TEXT_H", 'int length(void);\n#ifdef HARDENED\n#include "hardened.h"\n#endif'),
      "hardened.h": guarded("HARDENED_H", "static inline int checked(void) { return length(); }"),
      "a.c": including("text.h"),
    },
    [[GCC, "-c", "a.c"]],
  );
  expect(of("hardened.h").notes).toEqual(["including text.h, for length, would make a cycle"]);
});

test("a declarer that cannot stand by itself gives way to its host, and a wrapped one to its wrapper", async () => {
  const { added } = await checked(
    {
      "inc/order/generic.h": guarded("GENERIC_H", "static inline int to_wire(int v) { return SWAP(v); }"),
      "inc/order.h": guarded("ORDER_H", `#define SWAP(v) v\n${including("order/generic.h")}`),
      "inc/arch/io.h": guarded("ARCH_IO_H", "int peek(void);"),
      "inc/io.h": guarded("IO_H", including("arch/io.h")),
      "inc/user.h": guarded(
        "USER_H",
        "static inline int user(void) {\n  int v = peek();\n  return to_wire(v);\n}",
      ),
      "a.c": including("io.h", "order.h", "user.h"),
    },
    [[GCC, "-Iinc", "-c", "a.c"]],
  );
  expect(added("inc/user.h")).toEqual(['"io.h"', '"order.h"']);
});

test("a header that no unit reaches can be the fix", async () => {
  const { added } = await checked(
    {
      "inc/geo/point.h": guarded("POINT_H", "typedef int point;"),
      "inc/ui/window.h": guarded("WINDOW_H", "point corner(void);"),
      "a.c": "#include <ui/window.h>\n",
    },
    [[GCC, "-Iinc", "-c", "a.c"]],
  );
  expect(added("inc/ui/window.h")).toEqual(["<geo/point.h>"]);
});

test("an #error that names the header to include is taken at its word", async () => {
  const { added } = await checked(
    {
      "inc/arch/ops.h": guarded(
        "ARCH_OPS_H",
        "#ifndef OPS_H\n#error only <ops.h> can be included directly\n#endif",
      ),
      "inc/ops.h": guarded("OPS_H", "#include <arch/ops.h>"),
      "inc/user.h": guarded("USER_H", "#include <arch/ops.h>"),
      "a.c": "#include <ops.h>\n",
    },
    [[GCC, "-Iinc", "-c", "a.c"]],
  );
  expect(added("inc/user.h")).toEqual(["<ops.h>"]);
});

test("a portable header gets nothing that only this platform has", async () => {
  const files = {
    "arch/x86/asm/entry_types.h": guarded("ENTRY_TYPES_H", "typedef long entry;"),
    "arch/x86/asm/page.h": guarded("PAGE_H", "#include <asm/entry_types.h>"),
    "arch/x86/own.h": guarded("OWN_H", "entry own(void);"),
    "inc/memory.h": guarded("MEMORY_H", "#include <asm/page.h>"),
    "inc/user.h": guarded("USER_H", "entry user(void);"),
    "a.c": "#include <memory.h>\n#include <user.h>\n#include <own.h>\n",
  };
  const addedWith = async (others) => {
    const { added } = await checked({ ...files, ...others }, [[GCC, "-Iinc", "-Iarch/x86", "-c", "a.c"]], {
      headers: ["inc/user.h", "arch/x86/own.h"],
    });
    return [...added("inc/user.h"), ...added("arch/x86/own.h")];
  };
  const arm = { "arch/arm/asm/page.h": "typedef int entry;\n" };
  expect(await addedWith(arm)).toEqual(["<asm/page.h>", "<asm/entry_types.h>"]);
  for (const others of [{ ...arm, "arch/arm/asm/entry_types.h": "" }, { "arch/tools/asm/other.h": "" }])
    expect(await addedWith(others)).toEqual(["<asm/entry_types.h>", "<asm/entry_types.h>"]);
});

test("an incomplete template gets the header that specializes it", async () => {
  const { added } = await checked(
    {
      "primary.h": guarded("PRIMARY_H", "template <class T> struct codec;"),
      "ints.h": guarded(
        "INTS_H",
        '#include "primary.h"\ntemplate <> struct codec<int> { enum { size = 4 }; };',
      ),
      "user.h": guarded("USER_H", '#include "primary.h"\nchar buffer[codec<int>::size];'),
      "a.cpp": including("ints.h"),
    },
    [["g++", "-c", "a.cpp"]],
  );
  expect(added("user.h")).toEqual(['"ints.h"']);
});

describe("a fix that has a header read before the macro that it heeds", () => {
  const build = (count) => {
    const sources = Array.from({ length: count }, (_, index) => `u${String(index).padStart(3, "0")}.c`);
    const files = {
      ...Object.fromEntries(sources.map((name) => [name, '#include "all.inc"\n'])),
      "all.inc": 'typedef long tick;\n#include "timer.h"\n#define INSIDE\n#include "api.h"\n',
      "api.h": guarded("API_H", "typedef long tick;\n#ifdef INSIDE\ntypedef int secret;\n#endif"),
      "timer.h": guarded("TIMER_H", "tick now(void);"),
    };
    return { files, entries: sources.map((name) => ["gcc", "-c", name]) };
  };

  test("is withdrawn although it breaks only one unit of sixty", async () => {
    const { files, entries } = build(60);
    const { of } = await checked({ ...files, "u059.c": '#include "all.inc"\nsecret s;\n' }, entries);
    expect(of("timer.h").fix).toBeUndefined();
    expect(of("timer.h").notes).toEqual([expect.stringContaining("would break u059.c")]);
  });

  test("comes with a warning where units are too many to compile them all", async () => {
    const { files, entries } = build(210);
    const { added, problems, effort } = await checked(files, entries);
    expect(added("timer.h")).toEqual(['"api.h"']);
    expect(effort).toMatchObject({ testedUnits: 200, touchedUnits: 210 });
    expect(problems).toMatchObject([
      { code: "units-not-tested", message: expect.stringContaining(" 10 more") },
    ]);
  });
});

test("an error that gcc puts at the end of the input does not count against an include", async () => {
  const { added } = await checked(
    {
      "inc/platform.h": guarded("PLATFORM_H", "#define FAST_FUNC"),
      "hash.h": "void hash(uint8_t *sum) FAST_FUNC;\n",
      "a.c": "",
    },
    [[GCC, "-Iinc", "-c", "a.c"]],
  );
  expect(
    added("hash.h")
      .map((spelling) => spelling.slice(1, -1))
      .sort(),
  ).toEqual(["platform.h", "stdint.h"]);
});

test("a part that only its wrapper includes gives way to it", async () => {
  const { added } = await checked(
    {
      "posix/threads_os.h": guarded("THREADS_OS_H", "typedef int thread;"),
      "common/threads.h": guarded("THREADS_H", including("threads_os.h")),
      "common/user.h": guarded("USER_H", "thread user(void);"),
      "a.c": including("threads.h", "user.h"),
    },
    [[GCC, "-Iposix", "-Icommon", "-c", "a.c"]],
  );
  expect(added("common/user.h")).toEqual(['"threads.h"']);
});

test.each(COMPILERS)("$family: the type of an unnamed parameter gets its include", async ({ cc }) => {
  const files = {
    "a.h": guarded("A_H", "void f(size_t);"),
    "a.c": `#include <stddef.h>\n${including("a.h")}`,
  };
  expect((await checked(files, [[cc, "-Werror", "-c", "a.c"]])).added("a.h")).toEqual(["<stddef.h>"]);
});

test("fixes come with a warning where a unit could not be read", async () => {
  const files = { "a.h": guarded("A_H", "size_t a;"), "a.c": `#include <stddef.h>\n${including("a.h")}` };
  const { problems } = await checked(files, ["gcc -c a.c", "gcc -c gone.c"]);
  expect(problems).toMatchObject([{ code: "units-not-read" }]);
});
