import { join as shellJoin } from "shlex";
import { describe, expect, test } from "vitest";
import { BUILT_CLI, exampleProject, includemap, includemapOnTerminal, start } from "../support/cli.ts";
import { database, mustRun, project, treeState } from "../support/project.ts";

function troubledProject() {
  const root = project({ "a.c": '#include "one.h"\n', "b.c": '#include "two.h"\n', "c.c": "" });
  database(root, ["gcc -c a.c", "gcc -c b.c", "gcc -c c.c", "gcc -c gone.c", "gcc a.o b.o"]);
  return root;
}

test("the summary counts the units and groups the causes, on stderr", async () => {
  const { code, stdout, stderr } = await includemap(troubledProject(), "ingest");
  expect([code, stdout]).toEqual([0, ""]);
  expect(stderr).toMatch(/^4 units in .*: 1 ok, 2 partial, 1 failed, 1 skipped$/m);
  expect(stderr).toContain(
    'warning[missing-header]: 2 cases in 2 units\n  a.c:1: cannot find "one.h"\n  b.c:1: cannot find "two.h"\n',
  );
  expect(stderr).toContain("error[source-not-found]");
  expect(stderr).toContain("link steps: 1");
});

test("--strict exits with 1 on a partial unit, and --json prints the counts", async () => {
  const { code, stdout } = await includemap(troubledProject(), "ingest", "--strict", "--json");
  expect([code, JSON.parse(stdout)]).toMatchObject([1, { ok: 1, partial: 2, failed: 1, skipped: 1 }]);
  expect((await includemap(exampleProject(), "ingest", "--strict")).code).toBe(0);
});

test("--verbose shows a command that can be run as it stands", async () => {
  const root = project({ "my dir/a.c": "int x = V;\n" });
  database(root, [["gcc", "-DV='a b'", "-c", "my dir/a.c", "-o", "a.o"]]);
  const { stderr } = await includemap(root, "ingest", "--verbose");
  expect(mustRun("/", "sh", "-c", /^cd .* -dI .*$/m.exec(stderr)[0])).toContain("int x = 'a b';");
});

test("a terminal gets a progress bar with an ETA, and a pipe does not", async () => {
  const root = project({ "a.c": "", cc: { script: 'sleep 0.3; exec gcc "$@"' } });
  database(
    root,
    [1, 2, 3].map((index) => `./cc -DN=${index} -c a.c`),
  );
  expect((await includemapOnTerminal(root, "ingest", "-j1")).stdout).toMatch(/█+░+ [12]\/3 units, ETA /);
  expect((await includemap(root, "ingest")).stderr).not.toContain("░");
});

test("several databases make one graph", async () => {
  const root = project({ "a.c": '#include "c.h"\n', "b.c": '#include "c.h"\n', "c.h": "" });
  await includemap(
    root,
    "ingest",
    database(`${root}/one`, ["gcc -c ../a.c"]),
    database(`${root}/two`, ["gcc -c ../b.c"]),
  );
  expect((await includemap(root, "who", "c.h")).lines).toEqual(["a.c", "b.c"]);
});

test("with the store elsewhere, the project's folder stays byte for byte", async () => {
  const root = exampleProject();
  const before = treeState(root);
  const { code } = await start([...BUILT_CLI, "ingest"], { cwd: root, env: { INCLUDEMAP_STORE: project() } })
    .ended;
  expect([code, treeState(root)]).toEqual([0, before]);
});

test.each([
  [["ingest"], "error[no-database]"],
  [["ingest", "nowhere"], "error[input-not-found]"],
  [["ingest", "-j", "0"], "whole number"],
  [["ingest", "--map-path", "x"], "OLD=NEW"],
  [["who", "a.h"], "error[no-graph]"],
  [["woh", "a.h"], "did you mean:\n    who"],
  [["export", "--format", "docx"], "Allowed choices"],
])("includemap %j exits with 2 and explains", async (words, text) => {
  const { code, stdout, stderr } = await includemap(project(), ...words);
  expect([code, stdout]).toEqual([2, ""]);
  expect(stderr).toContain(text);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test("a root that leaves the project's headers outside is told of, and either remedy ends that", async () => {
  const root = project({ "src/a.c": '#include "a.h"\n#include <stdio.h>\n', "include/a.h": "" });
  database(root, ["gcc -Iinclude -c src/a.c"]);
  const { stderr } = await includemap(root, "ingest");
  expect(stderr).toContain("warning[narrow-root]");
  expect(stderr).toContain(`add --root ${root}; if not, --root ${root}/src\n`);
  for (const given of ["src", "."]) {
    expect((await includemap(root, "ingest", "--root", given)).stderr).not.toContain("narrow-root");
  }
});

test("headers that a build beside the sources has generated say nothing of the root", async () => {
  const top = project({ "app/a.c": '#include "config.h"\n', "build/gen/config.h": "" });
  database(`${top}/build`, ["gcc -Igen -c ../app/a.c"]);
  expect((await includemap(top, "ingest", "build")).stderr).toMatch(/^Reading .*\n1 unit in .* 1 ok/);
});

test("the headers of a library far away say nothing of the root", async () => {
  const top = project({ "work/app/a.c": '#include "a.h"\n', "sdk/a.h": "" });
  database(`${top}/work/app`, [`gcc -I${top}/sdk -c a.c`]);
  expect((await includemap(`${top}/work/app`, "ingest")).stderr).toMatch(/^Reading .*\n1 unit in .* 1 ok/);
});

describe("without a database, the advice fits the build system, and works as typed", () => {
  const CMAKE = "cmake_minimum_required(VERSION 3.10)\nproject(a C)\nadd_library(a a.c)\n";
  const NINJA = "rule cc\n  command = cc -c $in -o $out\nbuild a.o: cc a.c\n";

  test.each([
    ["make", { Makefile: "a.o:\n" }, []],
    ["Ninja", { "build.ninja": NINJA }, ["build.ninja"]],
    ["CMake", { "CMakeLists.txt": CMAKE }, ["CMakeLists.txt"]],
    ["CMake", { "CMakeLists.txt": CMAKE }, ["build"]],
  ])("%s, %#", async (name, files, inputs) => {
    const root = project({
      ...files,
      "a.c": "",
      "bin/includemap": { script: `exec ${shellJoin(BUILT_CLI)} "$@"` },
    });
    if (inputs[0] === "build") mustRun(root, "cmake", "-B", "build");
    const { code, stderr } = await includemap(root, "ingest", ...inputs);
    const [, named, command] = /to get a database from (.*), run `(.*)`/.exec(stderr);
    expect([code, named]).toEqual([2, name]);
    mustRun(root, "sh", "-c", `PATH=$PWD/bin:$PATH; ${command}`);
    expect((await includemap(root, "ingest")).stderr).toContain(" 1 ok");
  });
});

test("in a subfolder, the database further up is named", async () => {
  const root = exampleProject();
  expect((await includemap(`${root}/src`, "ingest")).stderr).toContain(`${root}/compile_commands.json`);
});

test("an include folder or a compiler that changes nothing is told of", async () => {
  const root = project({ "a.c": "", "inc/a.h": "" });
  database(root, ["cc -c a.c"]);
  const { stderr } = await includemap(root, "commands", "-Iinclude", "--compiler", "gcc=clang");
  expect(stderr).toMatch(/folder include does not exist\n.*no unit is compiled with gcc/);
  expect((await includemap(root, "commands", "-Iinc", "--compiler", "cc=gcc")).stderr).toBe(
    "1 compile command\n",
  );
});

test.each([
  [["a.c/x"], "input-not-read"],
  [[".", "--root", "a.c/x"], "bad-root"],
  [[".", "--search-tree", "a.c/x"], "input-not-found"],
])("a file in the place of a folder is explained: %j", async (words, code) => {
  expect((await includemap(project({ "a.c": "" }), "ingest", ...words)).stderr).toContain(`error[${code}]`);
});
