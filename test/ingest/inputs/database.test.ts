import { closeSync, existsSync, openSync, readFileSync, writeSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { ingest } from "../../../ingest/ingest.ts";
import { discoverInputs } from "../../../ingest/inputs/discover.ts";
import { loadCommands } from "../../../ingest/inputs/load.ts";
import { pathMapper } from "../../../ingest/inputs/path-map.ts";
import { tool } from "../../../scripts/system-tools.js";
import {
  CLANG,
  codesOf,
  database,
  edgesOf,
  ingestIn,
  mustRun,
  project,
  statusesOf,
  write,
} from "../../support/project.ts";

const PICKING = { "a.c": "#include HEADER\n", "é b.h": "", "c.h": "" };
const utf16 = (text) => Buffer.from(text, "utf16le");

describe("quoting", () => {
  test("a command is split once, by shell rules", async () => {
    const snapshot = await ingestIn(project(PICKING), [
      String.raw`gcc -DHEADER=\"c.h\" -c a.c`,
      `gcc '-DHEADER="é b.h"' -c a.c`,
    ]);
    expect(edgesOf(snapshot)).toEqual(["a.c:1 -> c.h", "a.c:1 -> é b.h"]);
  });

  test("arguments are passed as they are, and never to a shell", async () => {
    const root = project(PICKING);
    const words = ["gcc", '-DHEADER="é b.h"', "-DX=\\$(touch ran)`touch ran`;touch ran", "-c", "a.c"];
    const snapshot = await ingestIn(root, [words]);
    expect(edgesOf(snapshot)).toEqual(["a.c:1 -> é b.h"]);
    expect(snapshot.units[0].arguments).toEqual(words);
    expect(existsSync(`${root}/ran`)).toBe(false);
  });
});

describe("forms of the file", () => {
  const entry = (name) =>
    JSON.stringify({ directory: ".", arguments: ["gcc", '-DA="é}\\"', name], file: name }, null, 1);
  const clean = `[\n${entry("a.c")},\n${entry("b.c")}\n]\n`;

  test.each([
    ["as it should be", clean],
    ["with a UTF-8 mark", `\ufeff${clean}`],
    ["in UTF-16", utf16(`\ufeff${clean}`)],
    ["in UTF-16 without a mark", utf16(clean)],
    ["in big-endian UTF-16", utf16(`\ufeff${clean}`).swap16()],
    ["with CRLF", clean.replaceAll("\n", "\r\n")],
    ["with trailing commas", clean.replaceAll(/\n(?= ?[\]}])/g, ",\n")],
  ])("a database %s is read", async (_, content) => {
    const root = project({ "sub/db.json": content });
    const { commands, problems } = await loadCommands([`${root}/sub/db.json`], {});
    expect(commands).toMatchObject(
      ["a.c", "b.c"].map((name) => ({ directory: `${root}/sub`, arguments: ["gcc", '-DA="é}\\"', name] })),
    );
    expect(problems).toEqual([]);
  });

  test("fragments of clang -MJ are read without brackets", async () => {
    const root = project({ "a.c": '#include "c.h"\n', "b.c": '#include "c.h"\n', "c.h": "" });
    for (const name of ["a", "b"]) mustRun(root, CLANG, "-MJ", `${name}.json`, "-c", `${name}.c`);
    write(root, {
      "all.json": ["a", "b"].map((name) => readFileSync(`${root}/${name}.json`, "utf8")).join(""),
    });
    expect(edgesOf(await ingest({ inputs: [`${root}/all.json`] }))).toEqual(["a.c:1 -> c.h", "b.c:1 -> c.h"]);
  });

  test("a database over 512 MB, too long for a string, is streamed", async () => {
    const path = `${project()}/huge.json`;
    const file = openSync(path, "w");
    const padding = "x".repeat(1 << 20);
    for (let index = 0; index < 520; index++) {
      writeSync(
        file,
        `${index ? "," : "["}{"directory":"/","arguments":["cc","-c","${index}.c"],"note":"${padding}"}`,
      );
    }
    writeSync(file, "]");
    closeSync(file);
    expect((await loadCommands([path], {})).commands).toHaveLength(520);
  });

  test("a bad entry is reported with its line, and the others are read", async () => {
    const root = project({
      "db.json": `[{"directory": "."},\n{"command": "cc 'a.c"},\n{"arguments": [1]},\n{oops},\n${entry("a.c")}]`,
    });
    const { commands, problems, skipped } = await loadCommands([`${root}/db.json`], {});
    expect([commands.length, skipped]).toEqual([1, 4]);
    expect(problems).toMatchObject([1, 2, 3, 4].map((line) => ({ code: "bad-entry", place: { line } })));
  });

  test.each([
    ["cut short in an entry", clean.slice(0, -20), 11],
    ["not JSON", "\n<html>", 2],
  ])("a file that is %s is refused, with the line", async (_, content, line) => {
    const root = project({ "db.json": content });
    await expect(loadCommands([`${root}/db.json`], {})).rejects.toMatchObject({
      problem: { code: "bad-database", place: { line } },
    });
  });

  test("a legacy code page is named", async () => {
    const root = project({ "db.json": Buffer.from(clean, "latin1") });
    expect((await loadCommands([`${root}/db.json`], {})).problems).toMatchObject([{ code: "bad-encoding" }]);
  });
});

describe("finding databases", () => {
  const at = (...folders) =>
    project(Object.fromEntries(folders.map((folder) => [`${folder}/compile_commands.json`, "[]"])));
  const found = (root, inputs) =>
    discoverInputs(inputs, root).map((path) => path.slice(root.length + 1, -22));

  test("with no input, the build folders are searched", () => {
    const root = at("build-arm", "out/Default", "cmake-build-debug", "examples/x", "build-arm/_deps/zlib");
    expect(found(root, [])).toEqual(["build-arm", "cmake-build-debug", "out/Default"]);
  });

  test("a folder is searched below, and a database reached twice is read once", () => {
    const root = at("x/a", "x/b/c", "x/node_modules/d");
    write(root, { "link.json": { link: "x/a/compile_commands.json" } });
    expect(found(root, ["link.json", "x"])).toEqual(["x/a", "x/b/c"]);
  });

  test("where there is none, the message says how to get one", () => {
    expect(() => discoverInputs([], project())).toThrow(
      expect.objectContaining({ problem: expect.objectContaining({ code: "no-database" }) }),
    );
  });
});

describe("what is a unit", () => {
  const FILES = { "a.c": '#ifdef ON\n#include "c.h"\n#endif\n', "b.c": '#include "c.h"\n', "c.h": "" };

  test("link steps, scripts, -cc1 twins, assembly, Fortran and resources are counted and never run", async () => {
    const spy = { script: 'echo "$@" >> ran' };
    const root = project({
      ...FILES,
      "bin/gcc": spy,
      "bin/clang": spy,
      "bin/gfortran": spy,
      "bin/windres": spy,
      "gen.sh": spy,
    });
    const snapshot = await ingestIn(root, [
      { command: "bin/gcc a.o b.o -lm -o app", file: "a.o" },
      { command: "./gen.sh b.c", file: "b.c" },
      "bin/clang -cc1 -emit-obj -x c b.c",
      "bin/gcc -c start.s",
      "bin/gcc -c solve.f90",
      "bin/gfortran -c solve.F90",
      "bin/windres app.rc",
      { command: "", file: "b.c" },
      "gcc -c b.c",
    ]);
    expect([snapshot.units.length, snapshot.skipped]).toEqual([1, 8]);
    expect(new Set(codesOf(snapshot))).toEqual(new Set(["skipped"]));
    expect(existsSync(`${root}/ran`)).toBe(false);
  });

  test("one source with different flags is two units, and an exact repeat is one", async () => {
    const snapshot = await ingestIn(project(FILES), ["gcc -c a.c", "gcc -DON -c a.c", "gcc -DON -c a.c"]);
    expect(snapshot.units.map((unit) => edgesOf(snapshot, unit.id))).toEqual([["a.c:2 -> c.h"], []]);
  });

  test("several sources in one command are a unit each, however many entries name it", async () => {
    const command = "gcc -DON -c a.c b.c";
    const snapshot = await ingestIn(project(FILES), [
      { command, file: "a.c" },
      { command, file: "b.c" },
    ]);
    expect(snapshot.units.map((unit) => [unit.object, edgesOf(snapshot, unit.id)])).toEqual([
      ["a.o", ["a.c:2 -> c.h"]],
      ["b.o", ["b.c:1 -> c.h"]],
    ]);
  });

  test("a command that compiles and links gives its sources", async () => {
    const snapshot = await ingestIn(project(FILES), ["gcc b.c gone.o -o app -lm"]);
    expect(snapshot.units).toMatchObject([{ status: "ok", object: null }]);
  });

  test("the entry's file is the source only if the command names none", async () => {
    const snapshot = await ingestIn(project(FILES), [
      { command: "gcc -DON -c", file: "a.c" },
      { command: "gcc -c b.c", file: "c.h" },
    ]);
    expect(edgesOf(snapshot)).toEqual(["a.c:2 -> c.h", "b.c:1 -> c.h"]);
  });

  test.each([
    "ccache",
    "/usr/bin/sccache",
    "ccache distcc",
    "icecc",
    "xcrun --sdk macosx",
    "env -u B A=1",
    "A=1",
  ])("the launcher `%s` is dropped", async (launcher) => {
    const snapshot = await ingestIn(project(FILES), [`${launcher} gcc -c b.c`]);
    expect(snapshot.units).toMatchObject([{ arguments: ["gcc", "-c", "b.c"], status: "ok" }]);
  });

  test("variables in front of the compiler apply, as does cd, and what follows it is not run", async () => {
    const root = project({ "src/a.c": "#include <c.h>\n", "inc/c.h": "" });
    const snapshot = await ingestIn(root, ["cd src && env CPATH=../inc gcc -c a.c > log && touch ran"]);
    expect(edgesOf(snapshot)).toEqual(["src/a.c:1 -> inc/c.h"]);
    expect(statusesOf(snapshot)).toEqual(["ok"]);
  });
});

describe("response files", () => {
  test("are expanded relative to the directory: nested, in UTF-16, with CR line ends", async () => {
    const root = project({
      ...PICKING,
      "rsp/outer": "-c\r@rsp/inner\ra.c\r-o\ra.o",
      "rsp/inner": utf16(`\ufeff'-DHEADER="é b.h"'\r\n`),
    });
    const snapshot = await ingestIn(root, ["gcc @rsp/outer", "gcc -DX --options-file rsp/outer"]);
    expect(snapshot.units.map((unit) => edgesOf(snapshot, unit.id))).toEqual(
      Array(2).fill(["a.c:1 -> é b.h"]),
    );
    expect(existsSync(`${root}/a.o`)).toBe(false);
  });

  test.each(["gone", "loop"])("the unreadable @%s makes the unit partial", async (name) => {
    const snapshot = await ingestIn(project({ "a.c": "", loop: "@loop" }), [`gcc @${name} -c a.c`]);
    expect([statusesOf(snapshot), codesOf(snapshot)]).toEqual([["partial"], ["response-file"]]);
  });
});

describe("a database made elsewhere", () => {
  const moved = (from, separator) => {
    const path = (text) => `${from}/${text}`.replaceAll("/", separator);
    const root = project({
      "src/a.c": "#include <b.h>\n",
      "src/c.c": "",
      "inc/b.h": "",
      "build/flags": `-I${path("inc")}`,
    });
    const entries = ["a", "c"].map((name) => ({
      directory: path("build"),
      command: `gcc @flags -c ${path(`src/${name}.c`)}`,
    }));
    return { root, inputs: [database(`${root}/build`, entries)] };
  };

  test.each([
    ["/ci/job", "/"],
    ["C:\\ci\\job", "\\"],
  ])("in %s gives one message that proposes the mapping, which then works", async (from, separator) => {
    const { root, inputs } = moved(from, separator);
    await expect(ingest({ inputs })).rejects.toMatchObject({
      problem: { code: "foreign-paths", remedy: expect.stringContaining(`${from}=${root}`) },
    });
    expect(edgesOf(await ingest({ inputs, root, mapPaths: [{ from, to: root }] }))).toEqual([
      "src/a.c:1 -> inc/b.h",
    ]);
  });

  test("an option that matches nothing is named, and one that matches is not", async () => {
    const [old, root] = [project({ "a.c": "" }), project({ "a.c": "" })];
    const inputs = [database(old, ["gcc -c a.c"])];
    const idle = async (options) =>
      (await loadCommands(inputs, options)).problems.map(({ code, message }) => `${code}: ${message}`);
    expect(
      await idle({
        mapPaths: [{ from: `${old}x`, to: root }],
        compilers: [{ from: "gcx", to: CLANG }],
        includeFolders: [`${root}/inx`],
      }),
    ).toEqual([
      `idle-option: the include folder ${root}/inx does not exist`,
      "idle-option: no unit is compiled with gcx, so no compiler was replaced",
      `idle-option: no command has a path in ${old}x, so no path was mapped`,
    ]);
    expect(
      await idle({
        mapPaths: [{ from: old, to: root }],
        compilers: [{ from: "gcc", to: CLANG }],
        includeFolders: [root],
      }),
    ).toEqual([]);
    for (const from of [old, "/builds/app"])
      expect(await idle({ mapPaths: [{ from, to: old }] })).toEqual([]);
  });

  test("only whole folders at the start of a path are mapped", () => {
    const map = pathMapper([
      { from: "/ci", to: "/home/me" },
      { from: "/ci/out/", to: "/tmp/$&" },
    ]);
    expect(
      ["-I/ci/inc", "--sysroot=/ci", "/ci/out/a.o", "/city/a.c", "/opt/ci/a.c", "-I/opt/ci"].map(map),
    ).toEqual([
      ...["-I/home/me/inc", "--sysroot=/home/me", "/tmp/$&/a.o", "/city/a.c", "/opt/ci/a.c", "-I/opt/ci"],
    ]);
  });
});

describe("the root", () => {
  const FILES = { "app/src/a.c": "", "app/lib/zip/b.c": "" };
  const rootOf = async (top) =>
    (await ingest({ inputs: [database(top, ["gcc -c app/src/a.c", "gcc -c app/lib/zip/b.c"])] })).root;

  test("is the sources' git top level, not a submodule's", async () => {
    const top = project(FILES);
    for (const folder of [".", "app/lib/zip"]) mustRun(top, "git", "init", "-q", folder);
    expect(await rootOf(top)).toBe(top);
  });

  test("is not the file system's for the sake of one installed source", async () => {
    const top = project(FILES);
    const sources = ["app/src/a.c", "app/lib/zip/b.c", `${tool("googletest")}/googletest/src/gtest_main.cc`];
    const inputs = [
      database(
        top,
        sources.map((source) => ["gcc", "-c", source]),
      ),
    ];
    expect((await loadCommands(inputs, {})).root).toBe(`${top}/app`);
  });

  test("is otherwise their deepest common folder", async () => {
    const top = project(FILES);
    expect(await rootOf(top)).toBe(`${top}/app`);
  });
});
