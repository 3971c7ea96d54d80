import { describe, expect, test } from "vitest";
import { ingest } from "../../../ingest/ingest.ts";
import { tool } from "../../../scripts/system-tools.js";
import { readInput, SAVED_FORMS } from "../../support/inputs.ts";
import {
  COMPILERS,
  codesOf,
  edgesOf,
  fileOf,
  mustRun,
  project,
  statusesOf,
  write,
} from "../../support/project.ts";

describe.each(SAVED_FORMS)("a record %s", (_, save) => {
  test("Parasoft build data gives its compiles, and neither link steps nor -MM runs", async () => {
    const root = project({ "é/a.c": "" });
    const block = (...words) =>
      `------- cpptestscan v. 9.4 -------\nworking_dir=${root}/é\nproject_name=x\n${words.map((word) => `arg=${word}\n`).join("")}`;
    const text =
      block("gcc", "-MM", "a.c") + block("gcc", '-DA="b c"', "-c", "a.c") + block("gcc", "a.o", "-o", "app");
    const { lines, skipped } = await readInput(root, save(text));
    expect([lines, skipped]).toEqual([['é: gcc -DA="b c" -c a.c'], 2]);
  });

  test("a Klocwork build specification keeps the flags that bear on includes", async () => {
    const root = project({ "é/a.c": "" });
    const text = `version;108
# a comment
config;/usr/bin/gcc;-e;gnu;-D__GNUC__=3;-J/usr/include
compile;${root}/é;/usr/bin/gcc|c;a.o;a.c;-e;gnu;--KW_DEFINE_FIRST;-DA=b%3Bc;-UB;-I;inc;-Jsys;-include;all.h;--c99
compile;${root}/é;cl.exe;b.obj;b.cpp;-Jsys;-FIall.h
compile;${root}
link;${root}/é;app;a.o
`;
    const { lines, commands, warnings } = await readInput(root, save(text));
    expect(lines).toEqual([
      "é: /usr/bin/gcc -DA=b;c -UB -Iinc -isystem sys -include all.h -c a.c",
      "é: cl.exe /external:I sys /FI all.h -c b.cpp",
    ]);
    expect([commands[0].object, warnings]).toMatchObject([
      `${root}/é/a.o`,
      [{ code: "bad-entry", place: { line: 6 } }],
    ]);
  });

  test("a Klocwork trace gives the outermost compilers, with their variables", async () => {
    const root = project({ "é/a.c": "" });
    const process = (id, parent_id, executable, ...words) => ({
      id,
      parent_id,
      work_dir: `${root}/é`,
      executable,
      args: ["x", ...words],
    });
    const records = [
      { version: 101 },
      { env: { CPATH: "old", SECRET: "s" } },
      process(1, -1, "/usr/bin/make"),
      { ...process(2, 1, "/usr/bin/ccache", "gcc", "-c", "a.c"), "env-diff": { CPATH: "inc" } },
      process(3, 2, "/usr/bin/gcc", "-E", "a.c"),
      { id: 4, work_dir: root, args: "gcc" },
    ];
    const { lines, commands, warnings } = await readInput(
      root,
      save(records.map((line) => JSON.stringify(line)).join("\n")),
    );
    expect([lines, commands[0].environment]).toEqual([["é: gcc -c a.c"], ["CPATH=inc"]]);
    expect(warnings).toMatchObject([{ code: "bad-entry", place: { line: 6 } }]);
  });

  test("compile_flags.txt applies to the sources below it that have no nearer one", async () => {
    const root = project({
      "compile_flags.txt": save("-I\né inc\n\n-DON\n"),
      "src/a.c": "#ifdef ON\n#include <a.h>\n#endif\n",
      "é inc/a.h": "",
      "lib/compile_flags.txt": "-Iown\n",
      "lib/b.c": "#include <a.h>\n",
      "lib/own/a.h": "",
    });
    expect(edgesOf(await ingest({ inputs: [root] }))).toEqual([
      "lib/b.c:1 -> lib/own/a.h",
      "src/a.c:2 -> é inc/a.h",
    ]);
  });
});

describe("preprocessed files", () => {
  const FILES = {
    "a.c": '#include "é.h"\n/* */\n#include <c.h>\n#include "é.h"\nint a;\n',
    "é.h": '#pragma once\n\n#line 40 "gram.y"\nint b;\n',
    "inc/c.h": '\n#include "d.h"\n',
    "inc/d.h": "",
    "forced.h": "",
  };
  const OPENED = ["a.c:1 -> é.h", "a.c:3 -> inc/c.h", "inc/c.h:2 -> inc/d.h"];

  test.each(COMPILERS)(
    "from $family give the opened files, and are marked as lacking the skipped includes",
    async ({ cc }) => {
      const root = project({ ...FILES, "out/x": "" });
      mustRun(root, cc, "-E", "-isystem", "inc", "-include", "forced.h", "a.c", "-o", "out/a.i");
      for (const input of ["out/a.i", "out"]) {
        const snapshot = await ingest({ inputs: [`${root}/${input}`], root });
        expect(edgesOf(snapshot)).toEqual(["a.c:forced -> forced.h", ...OPENED]);
        expect([statusesOf(snapshot), codesOf(snapshot)]).toEqual([
          ["partial"],
          ["skipped-includes-unknown"],
        ]);
        expect([
          fileOf(snapshot, "inc/c.h").system,
          snapshot.includes.find(({ line }) => line === 3).spelling,
        ]).toEqual([true, "<c.h>"]);
      }
    },
  );

  test("with #line for markers, as cl.exe writes them, give the same", async () => {
    const root = project({ ...FILES, "é.h": "#pragma once\n" });
    write(root, { "a.ii": mustRun(root, tool("clang"), "-E", "-fuse-line-directives", "-Iinc", "a.c") });
    expect(edgesOf(await ingest({ inputs: [`${root}/a.ii`] }))).toEqual(OPENED);
  });

  test("are read without their sources", async () => {
    const root = project({ "a.i": mustRun(project(FILES), "gcc", "-E", "-Iinc", "a.c") });
    expect(edgesOf(await ingest({ inputs: [`${root}/a.i`], root }))).toEqual(OPENED);
  });

  test("without markers say what is lacking", async () => {
    const root = project({ "a.i": "int a;\n" });
    expect((await ingest({ inputs: [`${root}/a.i`] })).diagnostics).toMatchObject([
      { remedy: expect.stringContaining("-P") },
    ]);
  });
});

test("a variable of a Klocwork trace that is null is not set", async () => {
  const trace = [
    '{"env":{"CPATH":"x"}}',
    '{"work_dir":".","args":["cc","-c","a.c"],"env-diff":{"CPATH":null}}',
  ];
  expect((await readInput(project(), trace)).commands[0].environment).toEqual([]);
});
