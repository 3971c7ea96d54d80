import { readdirSync, readFileSync, rmSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { tool } from "../../scripts/system-tools.js";
import { BUILT_CLI, includemap, start } from "../support/cli.ts";
import { commitAll } from "../support/git.ts";
import { database, mustRun, project, treeState, write } from "../support/project.ts";

const SOURCES = {
  "a.c": '#include "é a.h"\n#include "both.h"\nint a(void) { return 1 / 0; }\n',
  "b.c": '#include "both.h"\n',
  "c.c": '#include "gen/later.h"\n',
  "é a.h": "",
  "both.h": "",
  "spare/old.hpp": "",
  "link.h": { link: "both.h" },
  "out/ignored.h": "",
  "notes.txt": "",
  ".gitignore": "out\n",
};

/** An ingested project in the folder `app` of a repository. */
async function checkout(changes = {}) {
  const root = join(project(), "app");
  write(root, { ...SOURCES, ...changes });
  database(root, ["gcc -c a.c -o a.o", "gcc -c b.c -o b.o", "gcc -Iinc -c c.c -o c.o"]);
  await includemap(root, "ingest", "--root", ".");
  commitAll(join(root, ".."), new Date("2020-06-01"));
  return root;
}

let root;
beforeAll(async () => {
  root = await checkout();
});

test("affected lists sources or objects, and tells of units that it cannot be sure of", async () => {
  expect(await includemap(root, "affected", "link.h", "notes.txt")).toMatchObject({
    code: 0,
    lines: ["a.c", "b.c"],
    stderr: expect.stringMatching(/No unit reads notes.txt\n1 other unit could not be read whole/),
  });
  expect((await includemap(root, "affected", "both.h", "--objects", "--exclude", "a.c")).lines).toEqual([
    "b.o",
  ]);
  expect((await includemap(root, "affected", ".")).lines).toEqual(["a.c", "b.c", "c.c"]);
});

test.each([[[]], [["btoh.h"]], [["--since", "nowhere"]], [["--since=--output=written"]]])(
  "affected %j cannot run",
  async (words) => {
    expect(await includemap(root, "affected", ...words)).toMatchObject({ code: 2, stdout: "" });
  },
);

test("clang-tidy takes the compile commands of the affected units", async () => {
  const folder = join(project(), "tidy");
  await includemap(root, "affected", "é a.h", "--compile-commands", join(folder, "compile_commands.json"));
  const files = JSON.parse(readFileSync(join(folder, "compile_commands.json"), "utf8")).map(
    ({ file }) => file,
  );
  expect(files).toEqual([join(root, "a.c")]);
  expect(mustRun(folder, tool("clangTidy"), "-p", folder, ...files)).toMatch(
    /a.c:3:\d+: warning: division by zero/i,
  );
});

test("affected --since counts commits, edits, deletions and new files, and writes nothing", async () => {
  const own = await checkout();
  const since = async (reference) => (await includemap(own, "affected", "--since", reference)).lines;
  utimesSync(join(own, "both.h"), 1, 1);
  const before = treeState(join(own, ".."));
  expect(await since("HEAD")).toEqual([]);
  expect(treeState(join(own, ".."))).toEqual(before);
  write(own, { "é a.h": "int x;\n" });
  commitAll(join(own, ".."));
  expect(await since("HEAD~")).toEqual(["a.c"]);
  write(own, { "inc/gen/later.h": "" });
  rmSync(join(own, "b.c"));
  expect(await since("HEAD")).toEqual(["b.c", "c.c"]);
});

test("churn counts the commits in its period", async () => {
  const own = await checkout();
  for (const text of ["1", "2"]) {
    write(own, { "é a.h": text });
    commitAll(join(own, ".."));
  }
  const commits = async (...words) =>
    JSON.parse((await includemap(own, "churn", "--json", ...words)).stdout).map(
      (row) => `${row.path} ${row.commits}`,
    );
  expect(await commits()).toEqual(["é a.h 2"]);
  expect(await commits("--since", "2020-01-01")).toEqual(["é a.h 3", "both.h 1"]);
  expect((await includemap(own, "churn", "--since", "1 week")).lines[0]).toBe(
    "1 header changed in the last 1 week",
  );
  rmSync(join(own, "../.git"), { recursive: true });
  expect(await includemap(own, "churn")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("no-repository"),
  });
});

test("unused leaves out links to used headers, and what git ignores", async () => {
  expect((await includemap(root, "unused")).lines).toEqual(["spare/old.hpp"]);
  expect((await includemap(root, "unused", "--exclude", "spare")).lines).toEqual([]);
});

test("diff compares two checkouts, and --max-growth fails on more", async () => {
  const changed = await checkout({ "both.h": '#include "big.h"\n', "big.h": "\n".repeat(1000) });
  const diff = (...words) => includemap(changed, "diff", ...words);
  const { code, lines } = await diff(root, "--max-growth", "2034B");
  expect([code, ...lines.slice(2, 5)]).toEqual([
    0,
    "Causes (2)",
    "  +2.0 kB: both.h:1 now includes big.h",
    "  +34 B: both.h grew",
  ]);
  expect(
    await diff(join(root, ".includemap/graph.snapshot"), "--max-growth", "1%", "-f", "markdown"),
  ).toMatchObject({
    code: 1,
    stdout: expect.stringContaining("- `both.h:1` → `big.h`"),
  });
  await includemap(changed, "export", "-o", "new.json");
  const shrunk = await diff("new.json", join(root, ".includemap"), "--max-growth", "0", "--json");
  expect([shrunk.code, JSON.parse(shrunk.stdout)]).toMatchObject([
    0,
    { growthBytes: -2034, removedFiles: ["big.h"] },
  ]);
  expect(await diff("a.c")).toMatchObject({ code: 2, stderr: expect.stringContaining("bad-graph") });
});

test("a change to a generator's input makes the readers of its output uncertain", async () => {
  const own = await checkout({ "c.c": "", "both.h.in": "" });
  write(own, { "both.h.in": "int edited;\n" });
  const affected = (...words) => includemap(own, "affected", "--since", "HEAD", ...words);
  expect(await affected()).toMatchObject({
    lines: [],
    stderr: expect.stringMatching(/may make both.h from a changed file\n2 other units may be affected too/),
  });
  expect(JSON.parse((await affected("--json")).stdout)).toMatchObject({
    generated: ["both.h"],
    uncertain: [{ source: "a.c" }, { source: "b.c" }],
  });
  expect((await affected("--with-uncertain")).lines).toEqual(["a.c", "b.c"]);
});

test.each([["who", "both.h"], ["why", "c.c", "both.h"], ["unused"]])(
  "%s says that a unit was not read whole",
  async (...words) => {
    expect((await includemap(root, ...words)).stderr).toMatch(/^1 unit could not be read whole, and may /);
  },
);

test("a deleted header that hid another makes that one's readers uncertain", async () => {
  const own = project({
    "a.c": "#include <c.h>\n",
    "first/c.h": "",
    "second/c.h": "",
    "second/c.in.h": "",
    "b.c": "",
  });
  database(own, ["gcc -Ifirst -Isecond -c a.c", "gcc -c b.c"]);
  commitAll(own);
  rmSync(join(own, "first/c.h"));
  await includemap(own, "ingest");
  const affected = async (...words) =>
    (await includemap(own, "affected", "--with-uncertain", ...words)).lines;
  expect([await affected("--since", "HEAD"), await affected("second/c.in.h")]).toEqual([["a.c"], ["a.c"]]);
  expect((await includemap(own, "unused")).lines).toEqual([]);
});

test("affected --objects names what gcc writes without -o, and nothing for a folder with no build", async () => {
  const own = project({ "src/a.c": "" });
  const objects = async (...words) => {
    await includemap(own, "ingest", "--root", ".", ...words);
    return (await includemap(own, "affected", "src", "--objects")).lines;
  };
  expect(await objects(".")).toEqual([]);
  mustRun(own, "gcc", "-c", "src/a.c");
  expect(await objects(database(own, ["gcc -c src/a.c"]))).toEqual(
    readdirSync(own).filter((name) => name.endsWith(".o")),
  );
});

test("affected sees a changed submodule that .gitmodules says to ignore", async () => {
  const root = project({ "a.c": '#include "lib/a.h"\n', "lib/a.h": "" });
  database(root, ["gcc -c a.c"]);
  await includemap(root, "ingest", "--root", ".");
  write(root, { ".gitmodules": '[submodule "lib"]\npath = lib\nurl = ./lib\nignore = all\n' });
  for (const folder of [join(root, "lib"), root]) commitAll(folder);
  const since = async (reference) => (await includemap(root, "affected", "--since", reference)).lines;
  expect(await since("HEAD")).toEqual([]);
  write(root, { "lib/a.h": "int a;\n" });
  expect(await since("HEAD")).toEqual(["a.c"]);
  commitAll(join(root, "lib"));
  write(root, { README: "" });
  commitAll(root);
  expect(await since("HEAD~")).toEqual(["a.c"]);
});

test("when git refuses another user's repository, its remedy is passed on, and works", async () => {
  const cwd = await checkout();
  const env = { GIT_TEST_ASSUME_DIFFERENT_OWNER: "1", GIT_CONFIG_GLOBAL: join(project(), "config") };
  const run = (...words) => start([...BUILT_CLI, ...words], { cwd, env }).ended;
  const refused = await run("unused");
  expect([refused.code, refused.lines]).toEqual([2, []]);
  expect(await run("check", "both.h")).toMatchObject({
    code: 0,
    stderr: expect.stringContaining("warning[foreign-repository]"),
  });
  await start(["sh", "-c", /git config .*/.exec(refused.stderr)[0]], { cwd, env }).ended;
  expect((await run("unused")).lines).toEqual(["spare/old.hpp"]);
});

test("SARIF gives each result a file from the repository's top, and check and lint each an id", async () => {
  const rules = [
    { name: "layers", forbid: { from: "b.c", to: "both.h" } },
    { name: "idle", forbid: { from: "nowhere", to: "both.h" } },
  ];
  const root = await checkout({
    "includemap.yaml": JSON.stringify({ lint: { rules } }),
    "bad.h": "no_type x;\n",
  });
  const runOf = async (...words) =>
    JSON.parse((await includemap(root, ...words, "--format", "sarif")).stdout).runs[0];
  const runs = [await runOf("lint"), await runOf("check", "bad.h")];
  const files = runs.flatMap(({ results }) =>
    results.map(({ locations }) => locations[0].physicalLocation.artifactLocation.uri),
  );
  expect(files.sort()).toEqual(
    mustRun(root, "git", "ls-files", "--full-name", "b.c", "bad.h", "includemap.yaml")
      .split("\n")
      .slice(0, -1),
  );
  expect(runs.map(({ automationDetails }) => automationDetails.id)).toEqual([
    "includemap/lint/",
    "includemap/check/",
  ]);
});
