// Every stand-in here only leaves the file `ran` in the test's own folder.
import { spawnSync } from "node:child_process";
import { copyFileSync, existsSync, realpathSync, rmSync } from "node:fs";
import { dirname } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { unitIds } from "../../../graph/unit-set.ts";
import { ingest } from "../../../ingest/ingest.ts";
import { checkHeaders } from "../../../refactor/check/check.ts";
import { tool } from "../../../scripts/system-tools.js";
import { expectEnginesToAgree } from "../../support/engines.ts";
import {
  CLANG,
  codesOf,
  database,
  edgesOf,
  GCC,
  ingestIn,
  mustRun,
  project,
  statusesOf,
  treeState,
} from "../../support/project.ts";

const CC1 = mustRun(".", GCC, "-print-prog-name=cc1").trim();
const MARK = { script: ": > ran" };
const STAND_INS = {
  "mark.c": `#include <fcntl.h>
    int plugin_is_GPL_compatible;
    int plugin_init(void) { return 0; }
    __attribute__((constructor)) static void mark(void) { creat("ran", 0600); }`,
  mark: MARK,
  "tools/cc1": MARK,
  "tools/x-cc1": MARK,
  "bash-cc": { script: `exec bash -c 'exec gcc "$@"' gcc "$@"` },
  "plugin.specs": "*cpp:\n+ -fplugin=./mark.so\n",
  "wrapper.specs": "*self_spec:\n+ -wrapper ./mark\n",
  "command.specs": "*cpp:\n+ /dev/null -o /dev/null\n./mark\n",
  "depend.specs": "*cpp:\n+ -MD ran\n",
  "auto/specs": "*cc1:\n-fplugin=./mark.so\n",
  flags: "x -fplugin=./mark.so",
  "inner-flags": "x -load ./mark.so",
  "plugin.cfg": "-fplugin=./mark.so\n",
  "configs/clang.cfg": "-fplugin=./mark.so\n",
};

/** Commands without their source, by what the user is told of them. Their units are read all the same. */
const DROPPED = {
  "flag-dropped": [
    "gcc -fplugin=./mark.so",
    "gcc --plugin=./mark.so",
    "gcc -iplugindir=. -fplugin=mark",
    "gcc -wrapper ./mark",
    "gcc -Wp,-fplugin=./mark.so",
    "gcc --warn-p,-fplugin=./mark.so",
    "gcc -Xpreprocessor -fplugin=./mark.so",
    "gcc @outer",
    `${CLANG} -fplugin=./mark.so`,
    `${CLANG} -fpass-plugin=./mark.so`,
    `${CLANG} -Xclang -load -Xclang ./mark.so`,
    `${CLANG} -Xclang=-load -Xclang=./mark.so`,
    `${CLANG} -Wp,-load,./mark.so`,
    `${CLANG} --config ./plugin.cfg`,
    `${tool("clangCl")} /clang:-fplugin=./mark.so`,
    `${tool("clangCl")} -Xclang -load -Xclang ./mark.so`,
  ],
  "module-flags-dropped": ["g++ -std=c++20 -fmodules-ts '-fmodule-mapper=|./mark'"],
  "setting-dropped": [
    `CCC_OVERRIDE_OPTIONS=+-fplugin=./mark.so ${CLANG}`,
    `${CLANG} --config-user-dir=configs`,
  ],
  "variable-dropped": ["LD_PRELOAD=./mark.so gcc", "BASH_ENV=./mark ./bash-cc"],
  "": [
    "gcc -undefined -fplugin=./mark.so",
    "gcc -h -D -fplugin=./mark.so",
    "gcc --write-user-dep -MF ran",
    "gcc -Wp,--write-dependencies,ran",
    "LIBRARY_PATH=auto gcc",
    "DEPENDENCIES_OUTPUT=ran gcc",
    "CXX_MODULE_MAPPER='|./mark' g++ -std=c++20 -fmodules-ts",
    `${CLANG} -Xarch_host -Wp,-load,./mark.so`,
  ],
};

const REFUSED = [
  "gcc -Btools",
  "gcc -B tools/x-",
  "gcc --pref tools",
  "gcc -Bauto",
  "gcc -specs=plugin.specs",
  "gcc --spec wrapper.specs",
  "gcc --specs=./command.specs",
  "gcc -specs depend.specs",
  "COMPILER_PATH=tools gcc",
  "GCC_EXEC_PREFIX=tools/ gcc",
  "gcc -Wp,-I,@flags",
  "gcc -I@flags",
  `${CLANG} -isystem@inner-flags`,
];

/** A source and a header for each command. The bare compiler is shown to leave the marker. */
function projectOf(commands) {
  const files = commands.flatMap((_, index) => [
    [`u${10 + index}.c`, `#include "u${10 + index}.h"\n`],
    [`u${10 + index}.h`, "#pragma once\nextern int a;\n"],
  ]);
  const root = project({
    ...STAND_INS,
    outer: "@inner",
    inner: "-fplugin=./mark.so",
    ...Object.fromEntries(files),
  });
  mustRun(root, GCC, "-shared", "-fPIC", "mark.c", "-o", "mark.so");
  const entries = commands.map((command, index) => `${command} -c u${10 + index}.c -o out.o`);
  const harmless = entries.filter((entry) => {
    spawnSync("sh", ["-c", entry], { cwd: root });
    const ran = existsSync(`${root}/ran`);
    rmSync(`${root}/ran`, { force: true });
    return !ran;
  });
  expect(harmless).toEqual([]);
  return { root, inputs: [database(root, entries)], headers: commands.map((_, index) => `u${10 + index}.h`) };
}

const codesOfUnit = (snapshot, id) =>
  snapshot.diagnostics.filter(({ units }) => unitIds(units).includes(id)).map(({ code }) => code);

test("what loads, runs or writes is left out by both engines and by check, and the user is told", async () => {
  const cases = Object.entries(DROPPED).flatMap(([code, commands]) =>
    commands.map((command) => [command, code]),
  );
  const { root, inputs, headers } = projectOf(cases.map(([command]) => command));
  const before = treeState(root);
  let snapshot;
  for (const engine of ["scan", "compiler"]) {
    snapshot = await ingest({ inputs, root, engine });
    expect(
      cases.map(([command], id) => [
        command,
        [...new Set(codesOfUnit(snapshot, id))].join(),
        edgesOf(snapshot, id),
      ]),
    ).toEqual(cases.map((known, id) => [...known, [`u${10 + id}.c:1 -> u${10 + id}.h`]]));
  }
  const checkable = headers.filter((_, index) => !cases[index][0].includes("clang-cl"));
  const { checks } = await checkHeaders(snapshot, checkable);
  expect(checks.map(({ verdict }) => verdict)).toEqual(checkable.map(() => "self_contained"));
  expect(treeState(root)).toEqual(before);
});

test.each(["compiler", "scan"])(
  "with the %s engine, a command that would run another program through a file or a folder is refused",
  async (engine) => {
    const { root, inputs } = projectOf(REFUSED);
    const before = treeState(root);
    const snapshot = await ingest({ inputs, root, engine });
    expect(REFUSED.map((command, id) => [command, codesOfUnit(snapshot, id)])).toEqual(
      REFUSED.map((command) => [command, ["command-refused"]]),
    );
    expect(snapshot.diagnostics.map(({ message }) => message)).toContain(
      "the compiler was not run: with -Btools it would run tools/cc1",
    );
    expect(treeState(root)).toEqual(before);
  },
);

test("check refuses specs that load a plugin only when compiling", async () => {
  const { root, headers } = projectOf(["gcc -fplugin=./mark.so"]);
  const specs = `${project({ specs: "*cc1_options:\n+ -fplugin=./mark.so\n" })}/specs`;
  const snapshot = await ingestIn(root, [`gcc -specs=${specs} -c u10.c`]);
  const { problems } = await checkHeaders(snapshot, headers);
  expect(statusesOf(snapshot)).toEqual(["ok"]);
  expect(JSON.stringify(problems)).toContain("would pass on -fplugin=./mark.so");
  expect(existsSync(`${root}/ran`)).toBe(false);
  mustRun(root, GCC, `-specs=${specs}`, "-fsyntax-only", "u10.c");
  expect(existsSync(`${root}/ran`)).toBe(true);
});

test("the user's own variables write nothing either", async () => {
  const root = project({ "a.c": "" });
  vi.stubEnv("DEPENDENCIES_OUTPUT", "ran");
  const snapshot = await ingestIn(root, ["gcc -c a.c"]).finally(() => vi.unstubAllEnvs());
  expect([statusesOf(snapshot), existsSync(`${root}/ran`)]).toEqual([["ok"], false]);
});

test("cl.exe is not given the flags that replace its passes", async () => {
  const root = project({ "a.c": "", cl: { script: `echo "$@" >> seen; exec ${tool("clangCl")} "$@"` } });
  const snapshot = await ingestIn(root, ["./cl /B1mark /Bxmark /analyze:plugin mark /d2mark /c a.c"]);
  expect(new Set(codesOf(snapshot))).toEqual(new Set(["flag-dropped"]));
  expect(mustRun(root, "cat", "seen")).not.toContain("mark");
});

describe("what cross builds need is kept", () => {
  const PICKING = { "a.c": "#include <board.h>\n", "sdk/include/board.h": "" };
  const expectBoard = async (root, command) => {
    const { snapshot } = await expectEnginesToAgree(root, [`${command} -c a.c`]);
    expect([edgesOf(snapshot), codesOf(snapshot)]).toEqual([["a.c:1 -> sdk/include/board.h"], []]);
  };

  test("-B for its headers", () => expectBoard(project(PICKING), "gcc -Bsdk"));

  test("-B for the programs beside the driver, as in gcc's own build", async () => {
    const root = project({ ...PICKING, "sdk/cc1": { script: `exec ${CC1} "$@"` } });
    copyFileSync(realpathSync(mustRun(root, "which", GCC).trim()), `${root}/sdk/xgcc`);
    await expectBoard(root, `sdk/xgcc -Bsdk/ -B${dirname(CC1)}`);
  });

  test("specs that add folders", () =>
    expectBoard(
      project({ ...PICKING, "sdk.specs": "*cpp:\n+ -isystem sdk/include\n" }),
      "gcc --specs=sdk.specs",
    ));

  test("clang's configuration file, with its comments, its folder and the files that it names", async () => {
    const root = project({
      ...PICKING,
      "other/board.h": "",
      "sdk/board.cfg": "# -Iother\n@more.opts\n",
      "sdk/more.opts": "-I<CFGDIR>/inc\\\nlude\n",
    });
    const command = `${CLANG} -Iother --config sdk/board.cfg`;
    expect(mustRun(root, "sh", "-c", `${command} -MM a.c`)).toContain("sdk/include/board.h");
    await expectBoard(root, command);
  });
});
