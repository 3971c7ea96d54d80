import { writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { unitIds } from "../../../graph/unit-set.ts";
import { COMPILERS, codesOf, edgesOf, fileOf, ingestIn, project, statusesOf } from "../../support/project.ts";

const guarded = (name, text = "") => `#ifndef ${name}\n#define ${name}\n${text}#endif\n`;

describe.each(COMPILERS)("sources read with $family", ({ family, cc }) => {
  const read = (files, ...flags) => {
    const source = Object.keys(files)[0];
    return ingestIn(project(files), [[cc, ...flags, "-c", source]]);
  };

  test("a guarded or #pragma once header included again gives an edge, with its line", async () => {
    const snapshot = await read({
      "a.c": '#include "g.h"\n#include "o.h"\n\n#include "g.h"\n#include "o.h"\n',
      "g.h": guarded("G"),
      "o.h": '#pragma once\n#include "g.h"\n',
    });
    expect(edgesOf(snapshot)).toEqual([
      "a.c:1 -> g.h",
      "a.c:2 -> o.h",
      "a.c:4 -> g.h",
      "a.c:5 -> o.h",
      "o.h:2 -> g.h",
    ]);
    expect(fileOf(snapshot, "o.h")).toMatchObject({ header: true, source: false, bytes: 28, lines: 2 });
  });

  test("a computed include has the spelling that the macro gave", async () => {
    const snapshot = await read({ "a.c": "#define H <b.h>\n#include H\n", "inc/b.h": "" }, "-Iinc");
    expect(snapshot.includes.find((edge) => edge.line === 2)).toMatchObject({
      spelling: "<b.h>",
      kind: "include",
    });
    expect(edgesOf(snapshot)).toEqual(["a.c:2 -> inc/b.h"]);
  });

  test("#include_next goes on in the search list, also when it is skipped", async () => {
    const snapshot = await read(
      {
        "a.c": '#include "two/x.h"\n#include <x.h>\n',
        "one/x.h": "#include_next <x.h>\n",
        "two/x.h": guarded("X"),
      },
      ...["-Ione", "-Itwo"],
    );
    expect(edgesOf(snapshot)).toEqual(["a.c:1 -> two/x.h", "a.c:2 -> one/x.h", "one/x.h:1 -> two/x.h"]);
    expect(snapshot.includes.at(-1).kind).toBe("include_next");
  });

  test("#import gives an edge each time", async () => {
    const snapshot = await read({ "a.c": '#import "b.h"\n#import "b.h"\n', "b.h": "int b;\n" });
    expect(edgesOf(snapshot)).toEqual(["a.c:1 -> b.h", "a.c:2 -> b.h"]);
    expect(snapshot.includes.at(-1).kind).toBe("import");
  });

  test("__has_include gives no edge and no missing header", async () => {
    const text =
      '#if __has_include("no.h")\n#include "no.h"\n#elif __has_include("b.h")\n#include "c.h"\n#endif\n';
    const snapshot = await read({ "a.c": text, "b.h": "", "c.h": "" });
    expect(edgesOf(snapshot)).toEqual(["a.c:4 -> c.h"]);
    expect(statusesOf(snapshot)).toEqual(["ok"]);
  });

  test("an unguarded X-macro file gives the edges of each reading", async () => {
    const snapshot = await read({
      "a.c": '#include "x.def"\n#define SECOND\n#include "x.def"\n',
      "x.def": '#ifdef SECOND\n#include "c.h"\n#else\n#include "b.h"\n#endif\n',
      "b.h": "",
      "c.h": "",
    });
    expect(edgesOf(snapshot)).toEqual([
      "a.c:1 -> x.def",
      "a.c:3 -> x.def",
      "x.def:2 -> c.h",
      "x.def:4 -> b.h",
    ]);
  });

  test("a file that includes itself is a source and a header", async () => {
    const snapshot = await read({ "a.c": guarded("A", "#include __FILE__\n") });
    expect(edgesOf(snapshot)).toEqual(["a.c:3 -> a.c"]);
    expect(fileOf(snapshot, "a.c")).toMatchObject({ source: true, header: true });
  });

  test("#line gives no node, and edges keep their physical file and line", async () => {
    const snapshot = await read({
      "gen/a.c": [
        '#line 1 "gram.y"\n#include "b.h"',
        '#if 0\n#line 7\n#include "b.h"\n#endif',
        '#line 1 "<stdout>"\n#include "b.h"',
        '#define N 500\n#line N\n#include "c.h"\n#include "b.h"\n',
      ].join("\n"),
      "gen/b.h": guarded("B"),
      "gen/c.h": "",
    });
    expect(edgesOf(snapshot)).toEqual(
      [2, 8, 11, 12].map((line) => `gen/a.c:${line} -> gen/${line === 11 ? "c" : "b"}.h`),
    );
    expect(snapshot.files.filter((file) => !file.system).map((file) => file.path)).toEqual([
      "gen/a.c",
      "gen/b.h",
      "gen/c.h",
    ]);
  });

  test("line markers written in a source enter no file", async () => {
    const snapshot = await read({
      "a.c": '#include "b.h"\n#include "b.h"\n# 1 "c.h" 1\n#include "d.h"\n# 9 "a.c" 2\n#include "b.h"\n',
      "b.h": guarded("B"),
      "c.h": "",
      "d.h": "",
    });
    expect(edgesOf(snapshot)).toEqual(["a.c:1 -> b.h", "a.c:2 -> b.h", "a.c:4 -> d.h", "a.c:6 -> b.h"]);
  });

  test("directive-like lines in raw strings, comments and #if 0 give no edge", async () => {
    const fake = '#include "no.h"\n# 1 "no.h" 1\n';
    const snapshot = await read(
      {
        "a.cc": `auto a = u8R"x(\n${fake})"\n${fake})x", b = R"(\n${fake})";\n#include "b.h"
auto c = "ERROR"; int d = 1'000; auto e = "R\\"(";\n#include "b.h"\n/*\n${fake}*/\n#if 0\n${fake}#endif\n#include "b.h"\n`,
        "b.h": "",
        "no.h": "",
      },
      "-std=c++17",
      "-C",
    );
    expect(edgesOf(snapshot)).toEqual(["a.cc:11 -> b.h", "a.cc:13 -> b.h", "a.cc:22 -> b.h"]);
  });

  test("a directive over several lines, or after CRLF, has the line of its #", async () => {
    const snapshot = await read({
      "a.c": 'int a;\r\n#include \\\r\n "b.h"\r\n/* x\r\n*/ #include "b.h"\r\n',
      "b.h": "",
    });
    expect(edgesOf(snapshot)).toEqual(["a.c:2 -> b.h", "a.c:5 -> b.h"]);
  });

  test("one file by several spellings is one node", async () => {
    const snapshot = await read({
      "a.c": '#include "real/x.h"\n#include "alias.h"\n#include "link/../x.h"\n#include "./real/./x.h"\n',
      "real/x.h": guarded("X"),
      "real/deep/.keep": "",
      "x.h": "#error the wrong file",
      "alias.h": { link: "real/x.h" },
      link: { link: "real/deep" },
    });
    expect(edgesOf(snapshot)).toEqual([1, 2, 3, 4].map((line) => `a.c:${line} -> real/x.h`));
  });

  test("a symlinked header finds its neighbours beside the link", async () => {
    const snapshot = await read({
      "a.c": '#include "view/n.h"\n#include "view/x.h"\n',
      "real/x.h": '#include "n.h"\n',
      "real/n.h": "",
      "view/n.h": guarded("N"),
      "view/x.h": { link: "../real/x.h" },
    });
    expect(edgesOf(snapshot)).toContain("real/x.h:1 -> view/n.h");
  });

  test("of two headers of one name, each edge goes to the one that the compiler chose", async () => {
    const root = project({
      "a.c": "#include <x.h>\n#include <x.h>\n",
      "one/x.h": guarded("X"),
      "two/x.h": guarded("X"),
    });
    const snapshot = await ingestIn(root, [
      [cc, "-Ione", "-Itwo", "-c", "a.c", "-o", "1.o"],
      [cc, "-Itwo", "-Ione", "-c", "a.c", "-o", "2.o"],
    ]);
    expect(edgesOf(snapshot, 0)).toEqual(["a.c:1 -> one/x.h", "a.c:2 -> one/x.h"]);
    expect(edgesOf(snapshot, 1)).toEqual(["a.c:1 -> two/x.h", "a.c:2 -> two/x.h"]);
  });

  test("a folder with a header's name is passed over", async () => {
    const files = { "a.c": "#include <x>\n#include <x>\n", "one/x/.keep": "", "two/x": guarded("X") };
    expect(edgesOf(await read(files, "-Ione", "-Itwo"))).toEqual(["a.c:1 -> two/x", "a.c:2 -> two/x"]);
  });

  test("spaces, quotes and non-ASCII in paths are kept", async () => {
    const name = `dé jà/'日本' "q" $x.h`;
    const snapshot = await read(
      { "ü b.c": `#include <${name}>\n#include <${name}>\n`, [`in c/${name}`]: guarded("G") },
      "-Iin c",
    );
    expect(edgesOf(snapshot)).toEqual([`ü b.c:1 -> in c/${name}`, `ü b.c:2 -> in c/${name}`]);
    expect(codesOf(snapshot)).toEqual([]);
  });

  test("a source in Latin-1 is read, and so is a header named in it", async () => {
    const root = project({
      "a.c": Buffer.from('/* é */ char *s = "é";\n#include "café.h"\n#include "café.h"\n', "latin1"),
    });
    writeFileSync(Buffer.from(`${root}/café.h`, "latin1"), guarded("G"));
    const snapshot = await ingestIn(root, [[cc, "-c", "a.c"]]);
    expect(edgesOf(snapshot)).toEqual(["a.c:2 -> café.h", "a.c:3 -> café.h"]);
    expect(fileOf(snapshot, "café.h")).toMatchObject({ missing: false, lines: 3 });
  });

  test("a header is a system header only if every unit takes it for one", async () => {
    const root = project({ "a.c": "#include <x.h>\n#include <y.h>\n", "own/x.h": "", "other/y.h": "" });
    const snapshot = await ingestIn(
      root,
      ["-Iown", "-isystemown"].map((flag) => [cc, flag, "-isystem", "other", "-c", "a.c"]),
    );
    expect(["own/x.h", "other/y.h", "a.c"].map((path) => fileOf(snapshot, path).system)).toEqual([
      false,
      true,
      false,
    ]);
  });

  test("a header not generated yet is a missing node, and the rest of the unit is read", async () => {
    const snapshot = await read({
      "src/a.c":
        '#include "gen/one.h"\n#include "b.h"\n#include "../../up.h"\n#include <a b$.h>\n#include "top.h"\n#include "c.h"\n',
      "src/b.h": '#include "gen/one.h"\n',
      "src/c.h": "",
      "top.h": "",
    });
    const targets = ["gen/one.h", "src/b.h", "../../up.h", "a b$.h", "top.h", "src/c.h"];
    expect(edgesOf(snapshot)).toEqual([
      ...targets.map((to, index) => `src/a.c:${index + 1} -> ${to}`),
      "src/b.h:1 -> gen/one.h",
    ]);
    expect(snapshot.files.filter((file) => file.missing).map((file) => file.path)).toEqual([
      "../../up.h",
      "a b$.h",
      "gen/one.h",
      "top.h",
    ]);
    expect(statusesOf(snapshot)).toEqual(["partial"]);
    expect(codesOf(snapshot)).toEqual(Array(5).fill("missing-header"));
    expect(snapshot.diagnostics[0]).toMatchObject({
      message: 'cannot find "gen/one.h"',
      place: { path: "src/a.c", line: 1 },
    });
  });

  test("a missing header is not taken for the file of that path which another unit finds", async () => {
    const root = project({ "src/a.c": "#include <config.h>\n", "config.h": "" });
    const snapshot = await ingestIn(root, [
      [cc, "-I.", "-c", "src/a.c", "-o1.o"],
      [cc, "-c", "src/a.c", "-o2.o"],
    ]);
    expect(edgesOf(snapshot, 0)).toEqual(["src/a.c:1 -> config.h"]);
    expect(edgesOf(snapshot, 1)).toEqual(["src/a.c:1 -> config.h (missing)"]);
  });

  test("a missing header with an absolute path is recorded, and where it stops the compiler that is said", async () => {
    const snapshot = await read({ "a.c": '#include "/nowhere/x.h"\n#include "b.h"\n', "b.h": "" });
    expect(edgesOf(snapshot)).toEqual([
      "a.c:1 -> /nowhere/x.h",
      ...(family === "clang" ? ["a.c:2 -> b.h"] : []),
    ]);
    expect(codesOf(snapshot)).toEqual(["missing-header", ...(family === "gcc" ? ["stopped-early"] : [])]);
  });

  test("#error makes that unit alone partial, and says where", async () => {
    const root = project({ "a.c": '\n#error no such board\n#include "b.h"\n', "b.c": "", "b.h": "" });
    const snapshot = await ingestIn(root, [
      [cc, "-c", "a.c"],
      [cc, "-c", "b.c"],
    ]);
    expect(statusesOf(snapshot)).toEqual(["partial", "ok"]);
    expect(edgesOf(snapshot)).toEqual(["a.c:3 -> b.h"]);
    expect(snapshot.diagnostics).toMatchObject([
      {
        code: "preprocessor-error",
        message: expect.stringContaining("no such board"),
        place: { path: "a.c", line: 2 },
      },
    ]);
  });

  test("a source that is gone fails that unit alone", async () => {
    const snapshot = await ingestIn(project({ "b.c": "" }), [
      [cc, "-c", "a.c"],
      [cc, "-c", "b.c"],
    ]);
    expect(statusesOf(snapshot)).toEqual(["failed", "ok"]);
    expect(codesOf(snapshot)).toEqual(["source-not-found"]);
    expect(unitIds(snapshot.diagnostics[0].units)).toEqual([0]);
    expect(fileOf(snapshot, "a.c")).toMatchObject({ source: true, missing: true });
  });

  test("a flag that the compiler rejects fails that unit alone, with the compiler's words", async () => {
    const snapshot = await ingestIn(project({ "a.c": "", "b.c": "" }), [
      [cc, "-fno-such-flag", "-c", "a.c"],
      [cc, "-c", "b.c"],
    ]);
    expect(statusesOf(snapshot)).toEqual(["failed", "ok"]);
    expect(snapshot.diagnostics).toMatchObject([
      { code: "compiler-failed", message: expect.stringContaining("-fno-such-flag") },
    ]);
  });
});
