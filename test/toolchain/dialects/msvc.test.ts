import { describe, expect, test } from "vitest";
import { tool } from "../../../scripts/system-tools.js";
import {
  codesOf,
  edgesOf,
  fileOf,
  ingestIn,
  mustRun,
  project,
  statusesOf,
  treeState,
} from "../../support/project.ts";

const CLANG_CL = tool("clangCl");

/** cl.exe cannot run here. clang-cl stands in: it takes the same flags, and lists the same files in the same form. */
const standIn = (edit = "") => ({
  script: `{ ${CLANG_CL} "$@" 2>&1 >/dev/null; echo $? >&3; } 3>"\${TMPDIR:-/tmp}/cl-$$" | sed '${edit}' >&2
read status <"\${TMPDIR:-/tmp}/cl-$$"; rm "\${TMPDIR:-/tmp}/cl-$$"; exit $status`,
});
const ONCE = "#pragma once\n";

describe.each([
  { name: "clang-cl", cl: CLANG_CL },
  { name: "cl.exe", cl: "./cl.exe" },
])("with $name", ({ cl }) => {
  const projectWith = (files) => project({ "cl.exe": standIn(), ...files });

  test("a guarded or #pragma once header included again gives an edge, with its line", async () => {
    const root = projectWith({
      "a.cpp": '#include "b.h"\n#include "c.h"\n\n#include "b.h"\n#if 0\n#include "never.h"\n#endif\n',
      "b.h": ONCE,
      "c.h": '// c\n#ifndef C_H\n#define C_H\n#include "b.h"\n#endif\n',
      "never.h": "",
    });
    const snapshot = await ingestIn(root, [[cl, "/c", "a.cpp"]]);
    expect(edgesOf(snapshot)).toEqual(["a.cpp:1 -> b.h", "a.cpp:2 -> c.h", "a.cpp:4 -> b.h", "c.h:4 -> b.h"]);
    expect(statusesOf(snapshot)).toEqual(["ok"]);
  });

  test("/Fo, /Fd and the other flags that write are removed, and the tree stays byte for byte", async () => {
    const root = projectWith({ "a.cpp": '#include "b.h"\n', "b.h": "" });
    const flags =
      "/Foa.obj /Fdvc.pdb /Zi /FA /Faa.asm /P /Fia.i /Ycb.h /Fpb.pch /clang:-MD /clang:-MFa.d -ftime-trace";
    const more = [
      "/sourceDependencies",
      "a.json",
      "-Xclang",
      "-dependency-file",
      "-Xclang",
      "x.d",
      "/link",
      "/out:a",
    ];
    const entries = [["env", "_CL_=/P", cl, "/c", "a.cpp", ...flags.split(" "), ...more]];
    const before = treeState(root);
    const snapshot = await ingestIn(root, entries);
    const { "compile_commands.json": _, ...after } = treeState(root);
    expect([edgesOf(snapshot), snapshot.units[0].object, after]).toEqual([
      ["a.cpp:1 -> b.h"],
      "a.obj",
      before,
    ]);
  });

  test("/WX, /EP and colours have no effect on the graph, and /MD keeps its macro", async () => {
    const root = projectWith({ "a.c": '#warning w\n#ifdef _DLL\n#include "b.h"\n#endif\n', "b.h": "" });
    const snapshot = await ingestIn(root, [
      [cl, "/WX", "-W4", "/EP", "-fcolor-diagnostics", "/showIncludes", "-MD", "a.c"],
    ]);
    expect([edgesOf(snapshot), statusesOf(snapshot)]).toEqual([["a.c:3 -> b.h"], ["ok"]]);
  });

  test("/FI gives a forced edge, with all that is below it", async () => {
    const root = projectWith({ "a.c": '#include "b.h"\n', "inc/all.h": '#include "../b.h"\n', "b.h": ONCE });
    const snapshot = await ingestIn(root, [[cl, "/I", "inc", "/FI", "all.h", "/c", "a.c"]]);
    expect(edgesOf(snapshot)).toEqual(["a.c:forced -> inc/all.h", "a.c:1 -> b.h", "inc/all.h:1 -> b.h"]);
  });

  test.each(["built", "not built"])(
    "with /Yu and a precompiled header that is %s, the text is used",
    async (state) => {
      const root = projectWith({ "a.cpp": '#include "pch.h"\n', "pch.h": '#include "b.h"\n', "b.h": "" });
      if (state === "built") mustRun(root, CLANG_CL, "/c", "/Ycpch.h", "/Fppch.pch", "a.cpp");
      const snapshot = await ingestIn(root, [[cl, "/c", "/Yupch.h", "/Fppch.pch", "a.cpp"]]);
      expect(edgesOf(snapshot)).toEqual(["a.cpp:1 -> pch.h", "pch.h:1 -> b.h"]);
    },
  );

  test("a quoted name is found beside any file that is open, also when it is skipped", async () => {
    const root = projectWith({
      "src/a.c": '#include "own.h"\n#include <lib.h>\n',
      "src/own.h": ONCE,
      "inc/lib.h": '#include "own.h"\n',
    });
    const snapshot = await ingestIn(root, [[cl, "/Iinc", "/c", "src/a.c"]]);
    expect(edgesOf(snapshot)).toContain("inc/lib.h:1 -> src/own.h");
  });

  test("INCLUDE and /external:I name system headers, and CL adds flags", async () => {
    const root = projectWith({
      "a.c": "#ifdef ON\n#include <sdk.h>\n#include <ext.h>\n#endif\n",
      "sdk/sdk.h": "",
      "ext/ext.h": "",
    });
    const snapshot = await ingestIn(root, [
      ["env", "INCLUDE=x;sdk", "CL=/DON", cl, "/external:Iext", "/c", "a.c"],
    ]);
    expect([fileOf(snapshot, "sdk/sdk.h"), fileOf(snapshot, "ext/ext.h")]).toMatchObject([
      { system: true },
      { system: true },
    ]);
  });

  test("a missing header is a node, and #error says where it is", async () => {
    const root = projectWith({ "a.c": '\n#include "gone.h"\n', "b.c": "\n#error no\n" });
    const snapshot = await ingestIn(root, [[cl, "/c", "a.c", "b.c"]]);
    expect([edgesOf(snapshot), statusesOf(snapshot)]).toEqual([["a.c:2 -> gone.h"], ["partial", "partial"]]);
    expect(snapshot.diagnostics.find(({ code }) => code === "preprocessor-error").place).toEqual({
      path: "b.c",
      line: 2,
    });
  });

  test("/Tp names a source of any suffix, and a link step is skipped", async () => {
    const root = projectWith({ "a.inc": '#ifdef __cplusplus\n#include "b.h"\n#endif\n', "b.h": "" });
    const snapshot = await ingestIn(root, [
      [cl, "/c", "/Tpa.inc"],
      [cl, "a.obj", "/link", "x.c"],
    ]);
    expect([edgesOf(snapshot), snapshot.skipped]).toEqual([["a.inc:2 -> b.h"], 1]);
  });
});

describe("clang-cl alone", () => {
  test("our flags go before --", async () => {
    const root = project({ "a.c": '#include "b.h"\n', "b.h": "" });
    const snapshot = await ingestIn(root, [[CLANG_CL, "/c", "--", `${root}/a.c`]], { define: ["X"] });
    expect([edgesOf(snapshot), statusesOf(snapshot)]).toEqual([["a.c:1 -> b.h"], ["ok"]]);
  });

  test('a Windows command with an unquoted compiler path and /Fo"o\\\\" is read', async () => {
    const root = project({ "s/a.cpp": '#include "sub\\b.h"\n', "s/sub/b.h": "" });
    const command = String.raw`C:\Program Files\VC\cl.exe /c /Fo"o\\" c:\w\s\a.cpp`;
    const snapshot = await ingestIn(root, [{ directory: "C:\\w", command }], {
      mapPaths: [{ from: "C:\\w", to: root }],
      compilers: [{ from: "cl.exe", to: CLANG_CL }],
    });
    expect([edgesOf(snapshot), snapshot.units[0].object]).toEqual([["s/a.cpp:1 -> s/sub/b.h"], "o/a.obj"]);
  });

  test("includes that differ in letter case lead to one node, and what is below them is read", async () => {
    const root = project({
      "a.c": '#include <SYS\\Types.h>\n#include <sys/types.H>\n#include "Gone.h"\n',
      "Inc/sys/types.h": `${ONCE}#include "BASE.H"\n`,
      "Inc/sys/base.h": '#include "leaf.h"\n',
      "Inc/sys/leaf.h": "",
    });
    const snapshot = await ingestIn(root, [[CLANG_CL, "/Iinc", "/c", "A.C"]]);
    expect(edgesOf(snapshot)).toEqual([
      "Inc/sys/base.h:1 -> Inc/sys/leaf.h",
      "Inc/sys/types.h:2 -> Inc/sys/base.h",
      "a.c:1 -> Inc/sys/types.h",
      "a.c:2 -> Inc/sys/types.h",
      "a.c:3 -> Gone.h",
    ]);
    expect(codesOf(snapshot).sort()).toEqual(["letter-case", "missing-header"]);
  });
});

describe("cl.exe alone", () => {
  test("a translated /showIncludes prefix is learnt by a probe, and paths in another letter case are one node", async () => {
    const root = project({
      "cl.exe": standIn(String.raw`s/Note: including file:\(.*\)/Remarque : inclusion du fichier \xff:\U\1/`),
      "a.c": '#include "b.h"\n#include "inc/c.h"\n',
      "b.h": '#include "inc/c.h"\n',
      "inc/c.h": "",
    });
    const snapshot = await ingestIn(root, ["./cl.exe /c a.c"]);
    expect(edgesOf(snapshot)).toEqual(["a.c:1 -> b.h", "a.c:2 -> inc/c.h", "b.h:1 -> inc/c.h"]);
    expect(snapshot.files).toHaveLength(3);
  });

  test("an include that may have been skipped or not executed gives no edge, and the unit says so", async () => {
    const root = project({
      "cl.exe": standIn(),
      "a.c": '#include "b.h"\n#if 1\n#include "b.h"\n#include "c.h"\n#endif\n#if 1\n#include "b.h"\n#endif\n',
      "b.h": ONCE,
      "c.h": "",
    });
    const snapshot = await ingestIn(root, ["./cl.exe /c a.c"]);
    expect(edgesOf(snapshot)).toEqual(["a.c:1 -> b.h", "a.c:3 -> b.h", "a.c:4 -> c.h"]);
    expect(statusesOf(snapshot)).toEqual(["partial"]);
    expect(snapshot.diagnostics).toMatchObject([
      { code: "skipped-includes-unknown", place: { path: "a.c", line: 7 } },
    ]);
  });

  test("a file that two branches name proves neither taken", async () => {
    const root = project({
      "cl.exe": standIn(),
      "a.c": '#include "b.h"\n#if 0\n#include "c.h"\n#include "b.h"\n#else\n#include "c.h"\n#endif\n',
      "b.h": ONCE,
      "c.h": "",
    });
    const snapshot = await ingestIn(root, ["./cl.exe /c a.c"]);
    expect(edgesOf(snapshot).filter((edge) => edge.endsWith("b.h"))).toEqual(["a.c:1 -> b.h"]);
    expect(snapshot.diagnostics).toMatchObject([{ code: "skipped-includes-unknown", place: { line: 3 } }]);
  });

  test("error C1083 is a missing header in any language", async () => {
    const edit =
      's/(1,10): fatal error: .*/(1): schwerwiegender Fehler C1083: Datei kann nicht geöffnet werden: "gone.h": No such file/';
    const root = project({ "cl.exe": standIn(edit), "a.c": "#include <gone.h>\n" });
    const snapshot = await ingestIn(root, ["./cl.exe /c a.c"]);
    expect([snapshot.includes[0].spelling, codesOf(snapshot).sort()]).toEqual([
      "<gone.h>",
      ["missing-header", "stopped-early"],
    ]);
  });

  test("where it is not installed, the message says how to name another", async () => {
    const snapshot = await ingestIn(project({ "a.c": "" }), ["cl.exe /c a.c"]);
    expect(snapshot.diagnostics).toMatchObject([
      { code: "compiler-not-found", remedy: expect.stringContaining("--compiler cl=") },
    ]);
  });
});
