// gcc takes `NAME.gch` for `-include NAME`, whatever has that name itself.

import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { ingest } from "../../../ingest/ingest.ts";
import { checkHeaders } from "../../../refactor/check/check.ts";
import { expectEnginesToAgree } from "../../support/engines.ts";
import {
  CLANG,
  COMPILERS,
  codesOf,
  edgesOf,
  ingestIn,
  mustRun,
  project,
  statusesOf,
  write,
} from "../../support/project.ts";

const FILES = {
  "a.c": '#include "user.h"\nint main(void) { return sizeof(big); }\n',
  "user.h": "#pragma once\nbig user(void);\n",
  "pre/all.h": '#include "big.h"\n',
  "pre/big.h": "#pragma once\ntypedef int big;\n",
  "out/.keep": "",
  "app.gch/.keep": "",
};
const EDGES = ["a.c:forced -> pre/all.h", "a.c:1 -> user.h", "pre/all.h:1 -> pre/big.h"];
const QMAKE = ["gcc -x c-header -c pre/all.h -o app.gch/c", "gcc -include app -c a.c"];

/** The commands really build, so `a.c` has its type from the binary. The program is linked as `app`. */
function built(commands, files = {}) {
  const root = project({ ...FILES, ...files });
  mustRun(root, "sh", "-ec", [...commands, "gcc a.o -o app"].join("\n"));
  return root;
}

describe.each([
  ["in a folder beside the program, as qmake puts it", QMAKE],
  ["made without -c", ["gcc -x c-header pre/all.h -o out/all.h.gch", "gcc -include out/all.h -c a.c"]],
  ["in an -I folder", ["gcc -c pre/all.h -o out/all.h.gch", "gcc -Iout -include all.h -c a.c"]],
  [
    "beside a stub",
    ["gcc -c pre/all.h -o out/all.h.gch", "gcc -include out/all.h -c a.c"],
    { "out/all.h": "#error not precompiled\n" },
  ],
])("a precompiled header %s", (_, commands, files = {}) => {
  test("is read as its text by both engines, built or not", async () => {
    for (const root of [built(commands, files), project({ ...FILES, ...files })]) {
      const { snapshot } = await expectEnginesToAgree(root, commands);
      expect([edgesOf(snapshot, 0), codesOf(snapshot)]).toEqual([EDGES, []]);
    }
  });

  test("hides no fault from a check", async () => {
    const { checks } = await checkHeaders(await ingestIn(built(commands, files), commands), ["user.h"]);
    expect(checks).toMatchObject([{ verdict: "needs_includes", fix: { includes: [{ path: "pre/big.h" }] } }]);
  });
});

test("without the command that makes it, the program is not read in its place, and the cache does not keep that", async () => {
  const root = built(QMAKE);
  const options = { cache: join(project(), "cache") };
  const lacking = await ingestIn(root, QMAKE.slice(1), options);
  expect([edgesOf(lacking), statusesOf(lacking), codesOf(lacking)]).toEqual([
    ["a.c:1 -> user.h"],
    ["partial"],
    ["precompiled-text-unknown"],
  ]);
  expect(edgesOf(await ingestIn(root, QMAKE, options), 0)).toEqual(EDGES);
});

test("a header without a suffix is read where it lies beside its binary", async () => {
  const commands = ["gcc -x c-header all -o all.gch", "gcc -include all -c a.c"];
  const snapshot = await ingestIn(built(commands, { all: '#include "pre/big.h"\n' }), commands.slice(1));
  expect([edgesOf(snapshot)[0], codesOf(snapshot)]).toEqual(["a.c:forced -> all", []]);
});

test("qmake's probe for predefined macros is no unit", async () => {
  const probe = "qt/mkspecs/features/data/dummy.cpp";
  const root = project({ "a.c": "", [probe]: "" });
  expect(await ingestIn(root, ["gcc -c a.c", `g++ -dM -E -o moc_predefs.h ${probe}`])).toMatchObject({
    units: [{}],
    skipped: 1,
  });
});

test.each(COMPILERS)("CMake's precompiled header is in the graph, with $family", async ({ cc }) => {
  const root = project({
    ...FILES,
    "CMakeLists.txt": `cmake_minimum_required(VERSION 3.16)
project(app C)
add_executable(app a.c)
target_precompile_headers(app PRIVATE pre/all.h)`,
  });
  mustRun(root, "cmake", "-B", "build", `-DCMAKE_C_COMPILER=${cc}`, "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON");
  const stub = "build/CMakeFiles/app.dir/cmake_pch.h";
  const read = (engine) => ingest({ inputs: [`${root}/build`], root, engine });
  const unbuilt = await read("compiler");
  mustRun(root, "cmake", "--build", "build");
  for (const snapshot of [unbuilt, await read("compiler"), await read("scan")]) {
    expect(edgesOf(snapshot, 0).map((edge) => edge.replace(/:\d+/, ""))).toEqual([
      `a.c:forced -> ${stub}`,
      "a.c -> user.h",
      `${stub} -> pre/all.h`,
      "pre/all.h -> pre/big.h",
    ]);
  }
});

test.each(["gcc -include user.h -include out/all.h", `${CLANG} -Iout -include all.h`])(
  "`%s` reads the text beside the binary",
  async (command) => {
    const root = project({
      ...FILES,
      "user.h": "int user;\n",
      "a.c": "",
      "out/all.h": "#warning the text\n",
    });
    const commands = ["gcc -c pre/all.h -o out/all.h.gch", `${command} -c a.c`];
    expect(mustRun(root, "sh", "-c", `${commands.join(" && ")} 2>&1`)).toContain("the text");
    expect(edgesOf(await ingestIn(root, commands), 0)).toContain("a.c:forced -> out/all.h");
  },
);

test("of the forms in one folder, a unit gets that of its language", async () => {
  const root = project({ ...FILES, "b.cpp": "", "pre/more.h": "" });
  const commands = [...QMAKE, "g++ -x c++-header -c pre/more.h -o app.gch/c++", "g++ -include app -c b.cpp"];
  expect(edgesOf(await ingestIn(root, commands)).filter((edge) => edge.includes("forced"))).toEqual([
    "a.c:forced -> pre/all.h",
    "b.cpp:forced -> pre/more.h",
  ]);
});

test("a C unit does not take a binary that was made for C++", async () => {
  const root = project({ ...FILES, "all.h": "" });
  const commands = ["g++ -x c++-header pre/all.h -o all.h.gch", "gcc -include all.h -c a.c"];
  expect(edgesOf(await ingestIn(root, commands), 0)[0]).toBe("a.c:forced -> all.h");
});

test("a text that turns up beside its binary is read", async () => {
  const root = project({ ...FILES, "out/all.h.gch": "" });
  const again = () => ingestIn(root, ["gcc -include out/all.h -c a.c"], { cache: join(root, "cache") });
  expect(statusesOf(await again())).toEqual(["partial"]);
  write(root, { "out/all.h": "" });
  expect(statusesOf(await again())).toEqual(["ok"]);
});
