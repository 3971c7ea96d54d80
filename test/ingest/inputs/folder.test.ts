import { expect, test } from "vitest";
import { ingest } from "../../../ingest/ingest.ts";
import { BUILT_CLI, exampleProject, includemap, start } from "../../support/cli.ts";
import { codesOf, edgesOf, fileOf, project, statusesOf, treeState } from "../../support/project.ts";

const sourcesOf = (snapshot) => snapshot.units.map((unit) => snapshot.files[unit.source].path);

test("sources are found, and the include folders worked out from the spellings", async () => {
  const root = project({
    "src/a.c": '#include <app/api.h>\n#include "util.h"\n#include <stdio.h>\n',
    "src/b.cpp": "#include <vector>\n#include <app/api.h>\n",
    "include/app/api.h": '#include "deep/table.def"\n',
    "gen/x/deep/table.def": "",
    "lib/util.h": "",
    ".git/hidden.c": "",
  });
  const before = treeState(root);
  const snapshot = await ingest({ inputs: [root] });
  expect(edgesOf(snapshot)).toEqual([
    "include/app/api.h:1 -> gen/x/deep/table.def",
    "src/a.c:1 -> include/app/api.h",
    "src/a.c:2 -> lib/util.h",
    "src/b.cpp:2 -> include/app/api.h",
  ]);
  expect([statusesOf(snapshot), codesOf(snapshot), treeState(root)]).toEqual([
    ["ok", "ok"],
    ["guessed-flags"],
    before,
  ]);
});

test("the root holds the whole folder, not only its sources", async () => {
  const root = project({ "src/a.c": "#include <a.h>\n", "include/a.h": "" });
  expect((await ingest({ inputs: [root] })).root).toBe(root);
});

test("of clashing names each unit takes the nearest, with a warning that -I settles", async () => {
  const root = project({
    "one/src/a.c": '#include "config.h"\n',
    "one/inc/config.h": "",
    "two/src/b.c": '#include "config.h"\n',
    "two/inc/config.h": "",
  });
  const guessed = await ingest({ inputs: [root] });
  expect(edgesOf(guessed)).toEqual([
    "one/src/a.c:1 -> one/inc/config.h",
    "two/src/b.c:1 -> two/inc/config.h",
  ]);
  expect(guessed.diagnostics.filter(({ code }) => code === "clashing-names")).toHaveLength(1);
  const told = await ingest({ inputs: [root], includeFolders: [`${root}/two/inc`] });
  expect([edgesOf(told)[0], codesOf(told)]).toEqual(["one/src/a.c:1 -> two/inc/config.h", ["guessed-flags"]]);
});

test("a project's header does not hide the system's of the same name", async () => {
  const root = project({
    "a.c": '#include <time.h>\n#include "own.h"\n',
    "compat/time.h": "#error\n",
    "compat/own.h": "",
  });
  const snapshot = await ingest({ inputs: [root] });
  expect([edgesOf(snapshot), statusesOf(snapshot)]).toEqual([["a.c:2 -> compat/own.h"], ["ok"]]);
});

test("in a header-only library each header is its own unit, in the library's language", async () => {
  const root = project({
    "include/x/a.h": "#pragma once\n#include <x/b.h>\n",
    "include/x/b.h": "#include <utility>\n",
  });
  const snapshot = await ingest({ inputs: [root] });
  expect([sourcesOf(snapshot), statusesOf(snapshot)]).toEqual([
    ["include/x/a.h", "include/x/b.h"],
    ["ok", "ok"],
  ]);
  expect(edgesOf(snapshot)).toEqual(["include/x/a.h:2 -> include/x/b.h"]);
});

test("excludes leave out files and folders, and --header-units adds headers beside sources", async () => {
  const root = project({
    "a.c": "",
    "a.h": "",
    "a_win.c": "",
    "lib/tests/t.c": "",
    "old/b.c": "",
    "lib/old/c.c": "",
  });
  const snapshot = await ingest({
    inputs: [root],
    exclude: ["tests", "*_win.c", "old/**"],
    headerUnits: true,
  });
  expect(sourcesOf(snapshot)).toEqual(["a.c", "a.h", "lib/old/c.c"]);
});

test("an outside tree is searched at any depth, but for what is excluded", async () => {
  const outside = project({
    "v2/x/inc/sdk.h": '#include "base/b.h"\n',
    "v2/y/base/b.h": "",
    "old/sdk.h": "#error\n",
  });
  const root = project({ "a.c": "#include <sdk.h>\n" });
  const snapshot = await ingest({ inputs: [root], searchTrees: [outside], exclude: ["old"] });
  expect([statusesOf(snapshot), fileOf(snapshot, `${outside}/v2/y/base/b.h`).system]).toEqual([["ok"], true]);
});

test("-I, -isystem, -D, -U and pkg-config packages are taken as a compiler takes them", async () => {
  const top = project({
    "app/a.c":
      "#if A == 2 && FROM_PACKAGE && !defined __linux__\n#include <i.h>\n#include <s.h>\n#include <p.h>\n#endif\n",
    "i/i.h": "",
    "s/s.h": "",
    "p q/p.h": "",
    "demo.pc": `Name: demo\nDescription: d\nVersion: 1\nCflags: "-I\${pcfiledir}/p q" -DFROM_PACKAGE\n`,
  });
  const words = "ingest app --root . -Ii -isystem s -D A=2 -U__linux__ --strict --pkg-config".split(" ");
  const run = (name) =>
    start([...BUILT_CLI, ...words, name], { cwd: top, env: { PKG_CONFIG_PATH: top } }).ended;
  expect((await run("demo")).code).toBe(0);
  const { files } = JSON.parse((await includemap(top, "export", "--format", "json")).stdout);
  expect(
    files.filter(({ path }) => /^[^/].*\.h$/.test(path)).map(({ path, system }) => [path, system]),
  ).toEqual([
    ["i/i.h", false],
    ["p q/p.h", true],
    ["s/s.h", true],
  ]);
  expect(await run("no-such-package")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("pkg-config-failed"),
  });
});

test("--from-sources passes over a database", async () => {
  const root = exampleProject();
  expect(codesOf(await ingest({ inputs: [root] }))).not.toContain("guessed-flags");
  const snapshot = await ingest({ inputs: [root], fromSources: true });
  expect([codesOf(snapshot), new Set(statusesOf(snapshot))]).toEqual([["guessed-flags"], new Set(["ok"])]);
});

test("a folder without C or C++ is refused", async () => {
  await expect(ingest({ inputs: [project({ "a.py": "" })] })).rejects.toMatchObject({
    problem: { code: "no-sources" },
  });
});

test("a lone source is refused, with the advice to name its folder", async () => {
  await expect(ingest({ inputs: [`${project({ "a.c": "" })}/a.c`] })).rejects.toMatchObject({
    problem: { code: "bad-input", remedy: expect.stringContaining("its folder") },
  });
});
