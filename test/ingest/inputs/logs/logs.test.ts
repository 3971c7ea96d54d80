import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ingest } from "../../../../ingest/ingest.ts";
import { parseShell } from "../../../../ingest/inputs/logs/shell.ts";
import { tool } from "../../../../scripts/system-tools.js";
import { BUILT_CLI, includemap, start } from "../../../support/cli.ts";
import { readInput, SAVED_FORMS } from "../../../support/inputs.ts";
import { codesOf, edgesOf, mustRun, project, statusesOf, write } from "../../../support/project.ts";

const enter = (level, folder) => `make[${level}]: Entering directory '${folder}'`;
const leave = (level, folder) => `make[${level}]: Leaving directory '${folder}'`;

describe("folders", () => {
  const NESTED = {
    Makefile: "all:\n\t$(MAKE) -C 'é b'\n\tcc -DTOP -c x.c\n",
    "é b/Makefile": "all:\n\tcc -DBEFORE -c x.c\n\t$(MAKE) -C deep\n\tcc -DAFTER -c x.c\n",
    "é b/deep/Makefile": "all:\n\tcc -DDEEP -c x.c\n",
    "x.c": "",
    "é b/x.c": "",
    "é b/deep/x.c": "",
  };
  const EXPECTED = [
    "é b: cc -DBEFORE -c x.c",
    "é b/deep: cc -DDEEP -c x.c",
    "é b: cc -DAFTER -c x.c",
    ".: cc -DTOP -c x.c",
  ];
  const LANGUAGES =
    "en bg cs da de es fi fr ga hr id it ja ko nl pl pt pt_BR ru sr sv uk vi zh_CN zh_TW".split(" ");

  test.each(LANGUAGES)(
    "nested Entering and Leaving directory are tracked in make's language %s",
    async (LANGUAGE) => {
      const root = project(NESTED);
      const env = { PATH: process.env.PATH, LC_ALL: "C.UTF-8", LANGUAGE };
      const { lines, warnings } = await readInput(root, spawnSync("make", ["-n"], { cwd: root, env }).stdout);
      expect([lines, warnings]).toEqual([EXPECTED, []]);
    },
  );

  test.each([
    ["gmake, with the old quotes", "gmake[1]: Entering directory `DIR'", "gmake[1]: Leaving directory `DIR'"],
    [
      "a make with a path",
      '/opt/bin/make: Entering directory "DIR"',
      '/opt/bin/make: Leaving directory "DIR"',
    ],
    ["an unknown language", "make[1]: Eniras dosierujon ‘DIR’", "make[1]: Forlasas dosierujon ‘DIR’"],
  ])("folders are tracked for %s", async (_, entering, leaving) => {
    const root = project(NESTED);
    const log = [entering, "make[1]: 'x.o' is up to date.", "cc -c x.c", leaving, "cc -c x.c"];
    const { sources } = await readInput(
      root,
      log.map((line) => line.replace("DIR", `${root}/é b`)),
    );
    expect(sources).toEqual(["é b/x.c", "x.c"]);
  });

  test("under make -j a compile belongs to the open folder in which its source exists", async () => {
    const root = project({ "a/one.c": "", "b/two.c": "", "top.c": "" });
    const log = [
      enter(1, `${root}/a`),
      enter(1, `${root}/b`),
      "cc -c one.c",
      "cc -c top.c",
      leave(1, `${root}/a`),
      "cc -c two.c",
    ];
    const { sources, warnings } = await readInput(root, log);
    expect([sources, warnings]).toEqual([["a/one.c", "top.c", "b/two.c"], []]);
  });

  test("under make -j there is a warning if several open folders fit, and each gets its compile", async () => {
    const root = project({ "a/util.c": "", "b/util.c": "" });
    const log = [enter(1, `${root}/a`), enter(1, `${root}/b`), "cc -c util.c", "cc -c util.c"];
    const { sources, warnings } = await readInput(root, log);
    expect(sources).toEqual(["b/util.c", "a/util.c"]);
    expect(warnings).toMatchObject([{ code: "ambiguous-folder", place: { line: 3 } }]);
  });

  test("a command that comes twice shows that the calling make went on beside its sub-make", async () => {
    const root = project({ "x.c": "", "a/x.c": "" });
    const log = [enter(1, `${root}/a`), "cc -M x.c", "cc -c x.c", "cc -c x.c", leave(1, `${root}/a`)];
    const { warnings } = await readInput(root, log);
    expect(warnings).toMatchObject([{ code: "ambiguous-folder", place: { line: 4 } }]);
  });

  test("the starting folder can be given", async () => {
    const elsewhere = project({ "a.c": "" });
    const { commands } = await readInput(project({ "a.c": "" }), ["cc -c a.c"], { startedIn: elsewhere });
    expect(commands).toMatchObject([{ source: `${elsewhere}/a.c` }]);
  });

  test("a log from another machine is followed through --map-path", async () => {
    const root = project({ "a/one.c": "", "b/two.c": "" });
    const log = [enter(1, "/ci/a"), enter(1, "/ci/b"), "cc -I/ci/inc -c one.c"];
    const { lines } = await readInput(root, log, { mapPaths: [{ from: "/ci", to: root }] });
    expect(lines).toEqual([`a: cc -I${root}/inc -c one.c`]);
  });
});

describe("lines of shell", () => {
  test("cd, subshells, lists, continuations and redirections are followed, and never executed", async () => {
    const root = project({ "d/a.c": "", "d/b.c": "", "c.c": "", "d/e/f.c": "" });
    write(root, {
      input: [
        "cd d && cc -c a.c 2>&1 | tee ran",
        "(cd d; cc -c b.c >ran 2>/dev/null); cc -c c.c; touch ran",
        'cd d; if cc -DA \\\n\t-DB="x y" -c -o $(touch ran) \\\n e/f.c; then touch ran; fi # cc -c c.c',
        "sh -c 'cd d/e && cc -DSH -I`pwd` -c f.c'",
      ].join("\n"),
    });
    const { units } = await ingest({ inputs: [`${root}/input`] });
    expect(units.map((unit) => [unit.directory.slice(root.length), ...unit.arguments, unit.status])).toEqual([
      ["", "cc", "-c", "c.c", "ok"],
      ["/d", "cc", "-c", "a.c", "ok"],
      ["/d", "cc", "-c", "b.c", "ok"],
      ["/d", "cc", "-DA", "-DB=x y", "-c", "-o", "$(touch ran)", "e/f.c", "ok"],
      ["/d/e", "cc", "-DSH", `-I${root}/d/e`, "-c", "f.c", "ok"],
    ]);
    expect(mustRun(root, "find", "-name", "ran")).toBe("");
  });

  test("any quoting is split as sh splits it", () => {
    const from = (characters) => fc.string({ unit: fc.constantFrom(...characters), maxLength: 4 });
    const part = fc.oneof(
      from('a ;&|()<>#"\\$`').map((text) => `'${text}'`),
      from(["a", " ", ";", "'", "#", '\\"', "\\\\", "\\$", "\\a"]).map((text) => `"${text}"`),
      fc.constantFrom("a", "-D=", "é", "a#", "\\ ", "\\;", '\\"', "\\("),
    );
    const word = fc.array(part, { minLength: 1, maxLength: 3 }).map((parts) => parts.join(""));
    const words = fc.sample(word, 500).join(" ");
    const expected = mustRun("/", "sh", "-c", `printf '%s\\n' ${words}`).split("\n").slice(0, -1);
    expect(parseShell(`cc ${words}`)).toEqual([{ words: ["cc", ...expected], folders: [] }]);
  });

  test("a command quoted inside echo, as Kbuild prints it, is not a second unit", async () => {
    const line = String.raw`set -e; echo '  gcc -DECHO -DN='\''"a"'\'' -c a.c'; trap 'rm -f a.o; kill $$' HUP; gcc -DN='"a"' -c a.c ; echo gcc -c a.c > .a.cmd`;
    const { lines, warnings } = await readInput(project({ "a.c": "" }), [line]);
    expect([lines, warnings]).toEqual([['.: gcc -DN="a" -c a.c'], []]);
  });

  test("what only a shell could expand is left out, and makes the unit partial", async () => {
    const root = project({ "a.c": "", input: "D=inc; cc `touch ran` -I $ELSEWHERE -I$D -c a.c\n" });
    const snapshot = await ingest({ inputs: [`${root}/input`] });
    expect(snapshot.units).toMatchObject([{ arguments: ["cc", "-Iinc", "-c", "a.c"], status: "partial" }]);
    expect([codesOf(snapshot), existsSync(`${root}/ran`)]).toEqual([
      ["unexpanded-word", "unexpanded-word"],
      false,
    ]);
  });

  test("a source that may be in a lost response file or a variable gives a warning, and a link step none", async () => {
    const log = ["cc -c @gone.rsp -o a.o", "for f in *.c; do cc -c $f; done", "cc @objects.rsp -o app"];
    const { warnings } = await readInput(project(), log);
    expect(warnings.map(({ message }) => message)).toEqual([
      "commands whose source may be in a response file that cannot be read: 1",
      "commands whose source may be in a word that only a shell could expand: 1",
    ]);
  });

  test("a compile whose quote is not closed is reported with its line", async () => {
    const { sources, warnings } = await readInput(project(), ["cc -c a.c", "cc -c b.c -DX='cut"]);
    expect([sources, warnings]).toMatchObject([["a.c"], [{ code: "bad-entry", place: { line: 2 } }]]);
  });

  test("ninja's counts, time stamps, colour codes and warnings in between are ignored", async () => {
    const root = project({ "out/x": "" });
    const { lines, warnings } = await readInput(root, [
      "ninja: Entering directory `out'",
      "[12/90] cc -c ../a.c",
      "../a.c:3:5: warning: don't do that [-Wall]",
      "    3 |     cc -c quoted.c",
      "2026-01-02T03:04:05.1234567Z [13/90] cc -c \\",
      "2026-01-02T03:04:05.1234568Z   ../b.c",
      "[03:04:05] \x1b[1m\x1b[32mcc\x1b[0m -c ../c.c\x1b[K",
      "#8 12.34 + cc -c ../d.c",
      "[14/90] progress\r[15/90] cc -c ../e.c",
      "[16/90] : && cc a.o b.o -o app && :",
    ]);
    expect([lines, warnings]).toEqual([[..."abcde"].map((name) => `out: cc -c ../${name}.c`), []]);
  });
});

describe("Automake", () => {
  test("its test for a source, libtool --mode=compile and libtool: compile: are understood without a shell", async () => {
    const root = project({
      "configure.ac":
        "AC_INIT([x],[1])\nAM_INIT_AUTOMAKE([foreign])\nAC_PROG_CC\nLT_INIT\nAC_CONFIG_FILES([Makefile])\nAC_OUTPUT\n",
      "Makefile.am":
        "lib_LTLIBRARIES = libx.la\nlibx_la_SOURCES = x.c\nbin_PROGRAMS = app\napp_SOURCES = app.c\napp_CFLAGS = -DAPP\n",
      "x.c": '#ifdef PIC\n#include "pic.h"\n#endif\nint x;\n',
      "app.c": '#ifdef APP\n#include "app.h"\n#endif\nint main(void) { return 0; }\n',
      "pic.h": "",
      "app.h": "",
    });
    mustRun(
      root,
      "sh",
      "-c",
      "autoreconf -i && mkdir b && cd b && ../configure && make -n >dry.log; make >real.log",
    );
    const real = await ingest({ inputs: [`${root}/b/real.log`], root });
    expect(real.units.map((unit) => [unit.object, unit.status, edgesOf(real, unit.id)])).toEqual([
      ["b/app-app.o", "ok", ["app.c:2 -> app.h"]],
      ["b/.libs/x.o", "ok", ["x.c:2 -> pic.h"]],
      ["b/x.o", "ok", []],
    ]);
    const dry = await ingest({ inputs: [`${root}/b/dry.log`], root });
    expect(dry.units.map((unit) => `${unit.object} ${unit.status}`)).toEqual(["b/app-app.o ok", "b/x.lo ok"]);
  });
});

describe("what is a compile", () => {
  test("a quiet log gives a message that says to rerun with V=1 or VERBOSE=1", async () => {
    for (const line of [
      "  CC      a.o",
      "  CC [M]  a.c",
      "[ 50%] Building C object CMakeFiles/a.dir/a.c.o",
    ]) {
      await expect(readInput(project(), ["make all", line])).rejects.toMatchObject({
        problem: { code: "quiet-log", place: { line: 2 }, remedy: expect.stringMatching(/V=1.*VERBOSE=1/) },
      });
    }
  });

  test("a log that is mostly quiet gives a warning", async () => {
    const { warnings } = await readInput(project(), ["CC a.o", "CC b.o", "cc -c tool.c"]);
    expect(warnings).toMatchObject([{ code: "quiet-log" }]);
  });

  test("further compiler names and source suffixes can be given", async () => {
    const root = project({
      "a.pc": '#include "a.h"\n',
      "b.c": "",
      "a.h": "",
      xlc: { script: 'exec gcc "$@"' },
    });
    const { sources, warnings } = await readInput(root, ["./xlc -c b.c", "cc -c a.pc -o a.o"]);
    expect([sources, warnings[0].remedy]).toEqual([[], expect.stringContaining("--compiler-name xlc")]);
    const snapshot = await ingest({
      inputs: [`${root}/input`],
      compilerNames: ["xlc"],
      sourceSuffixes: [".pc"],
    });
    expect([statusesOf(snapshot), edgesOf(snapshot)]).toEqual([["ok", "ok"], ["a.pc:1 -> a.h"]]);
  });

  test.each(SAVED_FORMS)("a log %s is read, accents and all", async (_, save) => {
    const root = project({ "é/ü.c": "" });
    const { lines } = await readInput(root, save(`${enter(1, `${root}/é`)}\ncc -c \\\nü.c\n`));
    expect(lines).toEqual(["é: cc -c ü.c"]);
  });

  test("a legacy code page is named, with the line, in a log and in a response file", async () => {
    const root = project({ flags: Buffer.from("-DA\n-Ié\n", "latin1") });
    const { warnings, commands } = await readInput(
      root,
      Buffer.from("cc @flags -c a.c\ncc -c é.c\n", "latin1"),
    );
    expect([...warnings, ...commands[0].problems]).toMatchObject([
      { code: "bad-encoding", place: { path: `${root}/input`, line: 2 } },
      { code: "bad-encoding", place: { path: `${root}/flags`, line: 2 } },
    ]);
  });

  test("a compressed log is refused", async () => {
    await expect(readInput(project(), gzipSync("cc -c a.c\n"))).rejects.toMatchObject({
      problem: { code: "bad-input" },
    });
  });
});

describe("the command line", () => {
  test("reads a log from stdin, and `commands` writes a database that clang takes", async () => {
    const root = project({ "a.c": "#include HEADER\n", "a b.h": "" });
    const input = `cc '-DHEADER="a b.h"' -c a.c -o a.o\n`;
    const { code } = await start([...BUILT_CLI, "commands", "-", "-o", "compile_commands.json"], {
      cwd: root,
      input,
    }).ended;
    expect(code).toBe(0);
    expect(() =>
      mustRun(root, tool("clangTidy"), "--checks=-*,misc-include-cleaner", "-p", ".", "a.c"),
    ).not.toThrow();
    await start([...BUILT_CLI, "ingest", "-"], { cwd: root, input }).ended;
    expect((await includemap(root, "who", "a b.h")).lines).toEqual(["a.c"]);
  });

  test("--explain says what each line was taken for", async () => {
    const root = project({ "d/a.c": "" });
    write(root, {
      log: [enter(1, `${root}/d`), "cc -c a.c", "cc -c gone.c", "cp a.c b.c", "ar rc x.a a.o"].join("\n"),
    });
    const { stderr } = await includemap(root, "commands", "log", "--explain");
    expect(stderr.replaceAll(`${root}/`, "").split("\n").slice(0, 5)).toEqual([
      "log:1: folder: enters d",
      "log:2: compile: d/a.c in d",
      "log:3: not found: d/gone.c in d",
      "log:4: passed over: no known compiler (cp)",
      "log:5: passed over: it names no source",
    ]);
  });

  test("a text without compiles writes nothing, and says how it was read", async () => {
    const root = project({ notes: "Dear reader\n" });
    const { code, stderr } = await includemap(root, "commands", "notes", "-o", "out.json");
    expect([code, existsSync(`${root}/out.json`)]).toEqual([2, false]);
    expect(stderr).toContain("read as a build log");
  });
});

test("a stray NUL does not make a log binary, packing does, and an empty one is called so", async () => {
  const log = "checking\0\ncc -c a.c\n";
  expect((await readInput(project(), log)).lines).toEqual([".: cc -c a.c"]);
  await expect(readInput(project(), gzipSync(log))).rejects.toThrow("is not text");
  expect((await readInput(project(), "")).warnings).toMatchObject([{ message: "this input is empty" }]);
});
