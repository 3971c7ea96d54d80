import { describe, expect, test, vi } from "vitest";
import { ingest } from "../../../ingest/ingest.ts";
import { tool } from "../../../scripts/system-tools.js";
import {
  CLANG,
  COMPILERS,
  codesOf,
  database,
  edgesOf,
  fileOf,
  GCC,
  ingestIn,
  mustRun,
  project,
  statusesOf,
  treeState,
  write,
} from "../../support/project.ts";

const PLAIN = { "a.c": '#include "b.h"\n#warning mind\n#include "b.h"\n', "b.h": "#pragma once\n" };
const PLAIN_EDGES = ["a.c:1 -> b.h", "a.c:3 -> b.h"];

const WRITING = {
  both: [
    "-o a.o",
    "-oa.o",
    "--output=a.o",
    "--output a.o",
    "-MD",
    "-MMD -MP -MF a.d -MT a.o",
    "-MD -MFa.d",
    "-Wp,-MMD,a.d",
    "-Wp,-DX,-MD,a.d",
    "-save-temps",
    "-save-temps=obj -o out/a.o",
    "--coverage",
    "-gsplit-dwarf -g",
    "-fstack-usage",
    "--write-dependencies",
  ],
  gcc: [
    "-Xpreprocessor -MD -Xpreprocessor a.d",
    "-aux-info a.d",
    "-fdump-tree-all",
    "-time=a.d",
    "-fopt-info-all=a.d",
    "-fdump-go-spec=a.d",
  ],
  clang: [
    "-MJ a.d",
    "-ftime-trace",
    "--serialize-diagnostics a.d",
    "-Xclang -dependency-file -Xclang a.d -Xclang -MT -Xclang a.o",
    "-fproc-stat-report=a.d",
    "-save-stats",
    "-gen-cdb-fragment-path out",
    "-fmodules -fmodules-cache-path=out",
    "-Xclang -header-include-file -Xclang a.d",
  ],
};

const RESHAPING = {
  both: [
    "-Werror",
    "-Werror=cpp -Wfatal-errors",
    "-pedantic-errors",
    "-P",
    "-Wp,-P",
    "-dM",
    "-E -CC",
    "-S",
    "-g3",
    "-fdiagnostics-color=always",
    "-fsyntax-only",
    "-ffile-prefix-map=.=/elsewhere",
  ],
  gcc: ["-fdiagnostics-format=json", "-fdirectives-only", "-fmax-errors=1"],
  clang: ["-fcolor-diagnostics", "-fuse-line-directives", "-frewrite-includes", "-emit-llvm"],
};

describe.each(COMPILERS)("flags of $family", ({ family, cc }) => {
  const eachAsUnit = async (flagSets, prefix = "") => {
    const root = project({ ...PLAIN, "a.o": "object", "a.d": "rule", "out/a.o": "object" });
    const input = database(
      root,
      flagSets.map((flags) => `${prefix}${cc} ${flags} -c a.c`),
    );
    const before = treeState(root);
    const snapshot = await ingest({ inputs: [input], root });
    expect(treeState(root)).toEqual(before);
    expect(
      snapshot.units.map((unit) => [unit.arguments.join(" "), unit.status, edgesOf(snapshot, unit.id)]),
    ).toEqual(snapshot.units.map((unit) => [unit.arguments.join(" "), "ok", PLAIN_EDGES]));
    expect(snapshot.units).toHaveLength(flagSets.length);
  };

  test("those that write files are removed, and the tree stays byte for byte", () =>
    eachAsUnit([...WRITING.both, ...WRITING[family]]));

  test("variables that write files are removed", () =>
    eachAsUnit([""], "DEPENDENCIES_OUTPUT=a.d CC_PRINT_OPTIONS=1 CC_PRINT_OPTIONS_FILE=a.d "));

  test("-Werror, -P and colours have no effect on the graph", () =>
    eachAsUnit([...RESHAPING.both, ...RESHAPING[family]]));

  test("a translated locale does not reach the compiler", async () => {
    vi.stubEnv("LC_ALL", "de_DE.UTF-8");
    const root = project({ ...PLAIN, cc: { script: `[ "$LC_ALL$LANGUAGE" = CC ] && exec ${cc} "$@"` } });
    const snapshot = await ingestIn(root, ["LANGUAGE=de ./cc -c a.c"]).finally(() => vi.unstubAllEnvs());
    expect(edgesOf(snapshot)).toEqual(PLAIN_EDGES);
  });

  test("-include and -imacros give forced edges, with all that is below them", async () => {
    const root = project({
      "src/a.c": '#ifdef FROM_MACROS\n#include "deep.h"\n#endif\n',
      "first.h": '#pragma once\n#include "deep.h"\n',
      "inc/macros.h": '#define FROM_MACROS\n#include "below.h"\n',
      "inc/below.h": "",
      "inc/deep.h": "#pragma once\n",
      "inc/wrapped.h": "",
    });
    const snapshot = await ingestIn(root, [
      `${cc} -Iinc -include first.h --include=deep.h -imacros macros.h -Wp,-include,wrapped.h -c src/a.c`,
    ]);
    expect(edgesOf(snapshot)).toEqual([
      "first.h:2 -> inc/deep.h",
      "inc/macros.h:2 -> inc/below.h",
      ...["first.h", "inc/deep.h", "inc/macros.h", "inc/wrapped.h"].map(
        (path) => `src/a.c:forced -> ${path}`,
      ),
      "src/a.c:2 -> inc/deep.h",
    ]);
    expect(statusesOf(snapshot)).toEqual(["ok"]);
  });

  test.each(["gen/config.h", "/nowhere/config.h"])("the forced include %s may be missing", async (name) => {
    const snapshot = await ingestIn(project(PLAIN), [[cc, "-include", name, "-c", "a.c"]]);
    expect(edgesOf(snapshot)).toEqual([`a.c:forced -> ${name}`, ...PLAIN_EDGES]);
    expect(codesOf(snapshot)).toEqual(["missing-header"]);
  });

  test("a built precompiled header is read as text", async () => {
    const root = project({ ...PLAIN, "all.h": '#include "b.h"\n' });
    mustRun(root, GCC, "-x", "c-header", "all.h", "-o", "all.h.gch");
    const snapshot = await ingestIn(root, [`${cc} -Winvalid-pch -fpch-preprocess -include all.h -c a.c`]);
    expect(edgesOf(snapshot)).toEqual(["a.c:forced -> all.h", ...PLAIN_EDGES, "all.h:1 -> b.h"]);
  });

  test("a precompiled header in another folder is traced to the command that builds it", async () => {
    const root = project({ ...PLAIN, "all.h": '#include "b.h"\n' });
    const snapshot = await ingestIn(root, [
      `${cc} -x c-header all.h -o out/all.h.gch -c`,
      `${cc} -include out/all.h -c a.c`,
    ]);
    expect(edgesOf(snapshot, 0)).toEqual(["a.c:forced -> all.h", ...PLAIN_EDGES, "all.h:1 -> b.h"]);
  });

  test("in a unity build the included source is a header too", async () => {
    const snapshot = await ingestIn(project({ "unity.cpp": '#include "part.cpp"\n', "part.cpp": "" }), [
      `${cc} -c unity.cpp`,
      `${cc} -c part.cpp`,
    ]);
    expect(fileOf(snapshot, "part.cpp")).toMatchObject({ source: true, header: true });
  });

  test("module flags whose files are not built yet are dropped, with a note", async () => {
    const flags =
      family === "gcc"
        ? "-fmodules-ts -fmodule-mapper=a.modmap -fdeps-format=p1689r5"
        : "@a.modmap -fmodule-file=m=m.pcm";
    const snapshot = await ingestIn(project({ "a.cc": '#include "b.h"\n', "b.h": "" }), [
      `${cc} -std=c++20 ${flags} -c a.cc`,
    ]);
    expect(edgesOf(snapshot)).toEqual(["a.cc:1 -> b.h"]);
    expect(statusesOf(snapshot)).toEqual(["ok"]);
    expect(codesOf(snapshot)).toEqual(["module-flags-dropped"]);
  });

  test("-x names the language of what follows it, and a .S file is preprocessed", async () => {
    const root = project({
      "a.inc": '#ifdef __cplusplus\n#include "b.h"\n#endif\n',
      "b.S": '# 4 bytes\n#include "b.h"\n',
      "b.h": "",
    });
    const snapshot = await ingestIn(root, [`${cc} -c -x c++ a.inc -x none b.S`]);
    expect(edgesOf(snapshot)).toEqual(["a.inc:2 -> b.h", "b.S:2 -> b.h"]);
  });
});

describe("clang's own flags", () => {
  const FILES = { ...PLAIN, "all.h": '#include "b.h"\n' };
  const WITH_ALL = ["a.c:forced -> all.h", ...PLAIN_EDGES, "all.h:1 -> b.h"];

  test.each([
    "-Xclang -include-pch -Xclang all.h.pch -Xclang -include -Xclang all.h",
    "-include-pch all.h.pch",
  ])("with %s not built, the text header is used", async (flags) => {
    expect(edgesOf(await ingestIn(project(FILES), [`${CLANG} ${flags} -c a.c`]))).toEqual(WITH_ALL);
  });

  test("a built precompiled header of another name leads to its text", async () => {
    const root = project(FILES);
    mustRun(root, CLANG, "-x", "c-header", "all.h", "-o", "built.pch");
    expect(edgesOf(await ingestIn(root, [`${CLANG} -include-pch built.pch -c a.c`]))).toEqual(WITH_ALL);
  });

  test("our flags go before --", async () => {
    expect(edgesOf(await ingestIn(project(PLAIN), [`${CLANG} -c -- a.c`]))).toEqual(PLAIN_EDGES);
  });

  test("each -arch is a pass of its own", async () => {
    const root = project({
      "a.c": '#ifdef __aarch64__\n#include "arm.h"\n#else\n#include "x86.h"\n#endif\n',
      "arm.h": "",
      "x86.h": "",
    });
    const snapshot = await ingestIn(root, [
      `${CLANG} --target=x86_64-apple-macos11 -arch arm64 -arch x86_64 -c a.c`,
    ]);
    expect(snapshot.units.map((unit) => edgesOf(snapshot, unit.id))).toEqual([
      ["a.c:2 -> arm.h"],
      ["a.c:4 -> x86.h"],
    ]);
  });

  test("what stands behind -Xarch_ is for that architecture alone", async () => {
    const flags = "-arch arm64 -arch x86_64 -Xarch_arm64 -includearm.h -Xarch_x86_64 -includex86.h";
    const snapshot = await ingestIn(project({ "a.c": "", "arm.h": "", "x86.h": "" }), [
      `${CLANG} --target=x86_64-apple-macos11 ${flags} -c a.c`,
    ]);
    expect(snapshot.units.map((unit) => edgesOf(snapshot, unit.id))).toEqual([
      ["a.c:forced -> arm.h"],
      ["a.c:forced -> x86.h"],
    ]);
  });

  test("a skipped include is found in a framework", async () => {
    const root = project({
      "a.c": "#import <Kit/Kit.h>\n#import <Kit/Kit.h>\n",
      "F/Kit.framework/Headers/Kit.h": "",
    });
    const snapshot = await ingestIn(root, [`${CLANG} -FF -c a.c`]);
    expect(edgesOf(snapshot)).toEqual([1, 2].map((line) => `a.c:${line} -> F/Kit.framework/Headers/Kit.h`));
  });

  test.each([
    ["-FF", "K/p.h", "F/K.framework/PrivateHeaders/p.h"],
    ["-ivfsoverlay overlay.json -I/virtual", "v.h", "real.h"],
    ["--target=x86_64-pc-windows-msvc", "beside.h", "beside.h"],
    ["-working-directory=.. -Isub/inc", "x.h", "inc/x.h"],
  ])("with %s a skipped include goes to the file that was opened", async (flags, name, path) => {
    const root = `${project({ "sub/a.c": '#include "deep/w.h"\n' })}/sub`;
    const file = { type: "file", name: "v.h", "external-contents": `${root}/real.h` };
    write(root, {
      "deep/w.h": `#include "${name}"\n`.repeat(2),
      [path]: "#pragma once\n",
      "overlay.json": JSON.stringify({
        version: 0,
        roots: [{ type: "directory", name: "/virtual", contents: [file] }],
      }),
    });
    const snapshot = await ingestIn(root, [`${CLANG} ${flags} -c ${root}/a.c`]);
    expect(edgesOf(snapshot)).toEqual([
      "a.c:1 -> deep/w.h",
      `deep/w.h:1 -> ${path}`,
      `deep/w.h:2 -> ${path}`,
    ]);
  });

  test("a skipped include is found through a header map", async () => {
    // The magic, version 1, where the strings start, one entry in two buckets; "b.h" hashes to the first.
    const root = project({ "a.c": PLAIN["a.c"], "far/b.h": PLAIN["b.h"] });
    const words = new Uint32Array([0x686d6170, 1, 48, 1, 2, 99, 1, 5, 1, 0, 0, 0]);
    write(root, {
      "all.hmap": Buffer.concat([Buffer.from(words.buffer), Buffer.from(`\0b.h\0${root}/far/\0`)]),
    });
    expect(edgesOf(await ingestIn(root, [`${CLANG} -Iall.hmap -c a.c`]))).toEqual([
      "a.c:1 -> far/b.h",
      "a.c:3 -> far/b.h",
    ]);
  });
});

describe("gcc's own flags", () => {
  test.each(["-I-", "-I -", "--include-barrier", "-Wp,-I-"])(
    "after %s the includer's folder is not searched",
    async (flag) => {
      const snapshot = await ingestIn(project({ ...PLAIN, "inc/b.h": PLAIN["b.h"] }), [
        `${GCC} -Iinc ${flag} -c a.c`,
      ]);
      expect(edgesOf(snapshot)).toEqual(["a.c:1 -> inc/b.h", "a.c:3 -> inc/b.h"]);
    },
  );

  test("an #error in the words of a missing header is an error", async () => {
    const root = project({ "a.c": "#error a.h: No such file or directory\n" });
    expect(codesOf(await ingestIn(root, [`${GCC} -c a.c`]))).toEqual(["preprocessor-error"]);
  });

  test("a #line written with a trigraph does not move the includes", async () => {
    const root = project({ ...PLAIN, "a.c": '??=line 50\n??=include "b.h"\n' });
    expect(edgesOf(await ingestIn(root, [`${GCC} -trigraphs -c a.c`]))).toEqual(["a.c:2 -> b.h"]);
  });

  test("a cross driver uses its own macros, specs and search list", async () => {
    const root = project({
      "a.c": "#ifdef __arm__\n#include <stddef.h>\n#include <board.h>\n#include <board.h>\n#endif\n",
    });
    write(root, { "board/board.h": "#pragma once\n", "board.specs": `*cpp:\n+ -isystem ${root}/board\n` });
    const cross = tool("crossGcc");
    const snapshot = await ingestIn(root, [
      `${cross} --specs=./board.specs --sysroot=${root} -mcpu=cortex-m4 -c a.c`,
    ]);
    expect(edgesOf(snapshot)).toEqual(["a.c:3 -> board/board.h", "a.c:4 -> board/board.h"]);
    expect(snapshot.files[0].path).toBe(mustRun(root, cross, "-print-file-name=include/stddef.h").trim());
  });
});
