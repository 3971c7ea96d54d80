import { readdirSync, readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { beforeAll, describe, expect, test } from "vitest";
import { tool } from "../../scripts/system-tools.js";
import { openStore } from "../../store/open.ts";
import { compilesAlone, guarded, including, textOf } from "../support/checked-project.ts";
import { includemap } from "../support/cli.ts";
import { commitAll } from "../support/git.ts";
import { database, GCC, mustRun, project, treeState, write } from "../support/project.ts";
import { serveStore } from "../support/server.ts";

const FILES = {
  "inc/id.h": guarded("ID_H", "#include <built.h>\ntypedef int id;"),
  "inc/low.h": guarded("LOW_H", "id low(char name[WIDTH]);"),
  "inc/a_top.h": guarded("TOP_H", '#include "low.h"\n#include "ring1.h"\n#include <alias.h>'),
  "inc/ring1.h": guarded("RING1_H", '#include "ring2.h"'),
  "inc/ring2.h": guarded("RING2_H", '#include "ring1.h"'),
  "inc/alias.h": { link: "../real/target.h" },
  "inc/=odd|name.h": "struct odd { int v; };\n",
  "real/target.h": guarded("TARGET_H", ""),
  "settings.h": guarded("SETTINGS_H", "#define WIDTH 4"),
  "src/a.c": '#include "id.h"\n#include "a_top.h"\n',
};

/** A project built out of its tree, with a flag that only gcc knows. `run` runs a command at its root. */
async function ingested(files = FILES) {
  const [root, build, store] = [project(files), project({ "gen/built.h": "#pragma once\n" }), project()];
  const flags = [`-I${root}/inc`, "-Igen", "-include", `${root}/settings.h`, "-fconserve-stack"];
  const input = database(build, [[GCC, ...flags, "-c", `${root}/src/a.c`]]);
  const run = (...words) => includemap(root, ...words, "--store", store);
  await run("ingest", input, "--root", root);
  return { root, build, store, run, command: [GCC, ...flags, `-I${build}/gen`, "-x", "c"] };
}

describe("after a check", () => {
  let root, store, run, result, before;
  beforeAll(async () => {
    ({ root, store, run } = await ingested());
    before = treeState(root);
    result = await run("check");
  });

  test("it has printed the findings, exited with 1 and left the tree alone", () => {
    expect(result.code).toBe(1);
    expect(result.lines.filter((line) => !line.startsWith(" "))).toEqual([
      "inc/=odd|name.h: unsafe to include twice",
      "inc/a_top.h: needs includes",
      "inc/low.h: needs includes",
    ]);
    expect(result.stdout).toContain('  + #include "id.h"  (for id)\n');
    expect(result.stderr).toContain(
      "8 headers: 5 self-contained, 2 needs includes (2 with a proven fix), 1 unsafe",
    );
    expect(treeState(root)).toEqual(before);
  });

  test("a second one compiles nothing, and sound headers exit with 0", async () => {
    expect((await run("check")).stderr).toContain("\n0 compiles and ");
    const { code, stdout } = await run("check", "ring1.h", "real", "--json");
    expect([code, JSON.parse(stdout).map(({ path }) => path)]).toEqual([0, ["inc/ring1.h", "real/target.h"]]);
  });

  test("--fresh compiles again, and keeps what it finds", async () => {
    expect((await run("check", "id.h", "--fresh")).stderr).toContain("\n1 compile and 0 from the cache");
    expect((await run("check", "id.h")).stderr).toContain("\n0 compiles and 1 from the cache");
    expect((await run("check", "ring1.h")).stderr).toContain("\n1 compile and 0 from the cache");
  });

  test("a baseline hides known findings, also from SARIF", async () => {
    const baseline = ["--baseline", join(project(), "known.json")];
    expect((await run("check", "--include", "=odd*", ...baseline, "--update-baseline")).code).toBe(0);
    const { code, stdout } = await run("check", ...baseline, "--format", "sarif");
    const places = JSON.parse(stdout).runs[0].results.map(
      ({ ruleId, locations: [{ physicalLocation: at }] }) => [
        ruleId,
        at.artifactLocation.uri,
        at.region.startLine,
      ],
    );
    expect([code, places]).toEqual([
      1,
      [
        ["needs_includes", "inc/a_top.h", 1],
        ["needs_includes", "inc/low.h", 4],
      ],
    ]);
  });

  test("the plan has leaves first, counting fixes, and a cycle in one step", async () => {
    const rows = parse((await run("plan", "inc", "--format", "csv")).stdout, { columns: true });
    const row = (name) => rows.find(({ path }) => path === `inc/${name}.h`);
    const step = (name) => Number(row(name).step);
    expect(step("id")).toBeLessThan(step("low"));
    expect(Math.max(step("low"), step("ring1"))).toBeLessThan(step("a_top"));
    expect(row("ring2")).toMatchObject({ step: row("ring1").step, cycle: "true", dependents: "3" });
    expect(row("low")).toMatchObject({ verdict: "needs_includes", fix: '#include "id.h"', dependents: "2" });
    const steps = JSON.parse((await run("plan", "--verdict", "needs_includes", "--json")).stdout);
    expect(steps.map(({ headers }) => headers[0].path)).toEqual(["inc/low.h", "inc/a_top.h"]);
    expect((await run("plan")).stdout).toContain("| `inc/=odd\\|name.h` | unsafe to include twice |");
  });

  test("a folder above the root gives the headers their paths in the graph", async () => {
    const top = project({ "root/a.h": "", "root/a.c": '#include "a.h"\n' });
    const inner = join(top, "root");
    await includemap(inner, "ingest", database(inner, [[GCC, "-c", "a.c"]]), "--root", inner);
    const steps = JSON.parse((await includemap(inner, "plan", "..", "--json")).stdout);
    expect(steps.flatMap(({ headers }) => headers)).toMatchObject([{ path: "a.h", units: 1 }]);
  });

  test("GraphQL has the verdicts, the patch and the plan", async () => {
    const { data } = await serveStore(await openStore({ store }));
    const answer = await data(`{
      headers(filter: { verdict: [needs_includes] }) { nodes { path check { fix { includes { spelling } after } } } }
      checks(filter: { verdict: [unsafe_twice] }) { nodes { path borrowed file { path } } }
      verdictCounts(filter: { include: ["inc/**"] }) { count withFix }
      patch(paths: ["a_top.h"])
      plan(format: csv, paths: ["a_top.h", "low.h"])
    }`);
    expect(answer.headers.nodes).toEqual([
      { path: "inc/a_top.h", check: { fix: { includes: [], after: ["inc/low.h"] } } },
      { path: "inc/low.h", check: { fix: { includes: [{ spelling: '"id.h"' }], after: [] } } },
    ]);
    expect(answer.checks.nodes).toEqual([{ path: "inc/=odd|name.h", borrowed: true, file: null }]);
    expect(answer.verdictCounts.map(({ count, withFix }) => [count, withFix]).join(" ")).toBe(
      "3,0 2,2 1,0 0,0 0,0",
    );
    expect(answer.patch).toMatch(/^--- a\/inc\/low.h\n.*\+#include "id.h"/s);
    expect(parse(answer.plan, { columns: true }).map(({ path }) => path)).toEqual([
      "inc/low.h",
      "inc/a_top.h",
    ]);
  });

  test("clang-tidy and clangd accept the headers' commands", async () => {
    const folder = project();
    await run("header-commands", "-o", join(folder, "compile_commands.json"));
    const files = JSON.parse(readFileSync(join(folder, "compile_commands.json"), "utf8")).map(
      ({ file }) => file,
    );
    expect(files).toHaveLength(8);
    const tidy = (name) => mustRun(root, tool("clangTidy"), "-p", folder, "--checks=-*,bugprone-*", name);
    for (const name of ["inc/id.h", "settings.h"]) {
      tidy(name);
      mustRun(root, tool("clangd"), `--compile-commands-dir=${folder}`, `--check=${name}`);
    }
    expect(() => tidy("inc/low.h")).toThrow();
  });

  test("a bundle holds all that is needed and no more, and compiles wherever it is moved", async () => {
    const [first, moved] = [join(project(), "bundle"), join(project(), "moved")];
    expect((await run("bundle", "a_top.h", "-o", join(project(), "plain"))).stderr).toContain(
      "inc/a_top.h does not compile there",
    );
    expect((await run("bundle", "a_top.h", "--fix", "-o", first)).stderr).toContain(
      "1 of 1 chosen header compiled there",
    );
    renameSync(first, moved);
    expect(
      readdirSync(moved, { recursive: true })
        .filter((name) => name.endsWith(".h"))
        .sort(),
    ).toEqual([
      "_build/gen/built.h",
      ...["a_top", "alias", "id", "low", "ring1", "ring2"].map((name) => `inc/${name}.h`),
      "real/target.h",
      "settings.h",
    ]);
    const flags = textOf(moved, "compile_flags.txt").trim().split("\n");
    expect(mustRun(moved, GCC, ...flags, "-MM", "inc/a_top.h")).not.toMatch(/ \//);
    mustRun(moved, GCC, ...flags, "-fsyntax-only", "inc/a_top.h");
    expect((await run("bundle", "-o", moved)).stderr).toContain("it is not empty");
    expect(treeState(root)).toEqual(before);
  });

  test.each([
    [["check", "nowhere.h"], "unknown-file"],
    [["check", "settings.h/below"], "unknown-file"],
    [["check", "--patch", "inc"], "it is a folder"],
    [["check", "--patch", "-", "--json"], "cannot both go to stdout"],
    [["check", "--include", "nowhere"], "no-headers"],
    [["check", "--patch", "nowhere/x.patch"], "output-not-written"],
    [["bundle", "-o", "/proc/includemap/bundle"], "output-not-written"],
    [["affected", "inc", "--compile-commands", "/proc/includemap/a.json"], "output-not-written"],
    [["check", "--baseline", "nowhere.json"], "bad-baseline"],
    [["check", "--baseline", "inc"], "the baseline inc cannot be read"],
    [["plan", "--verdict", "fine"], "Give one of"],
  ])("%s says what is wrong", async (words, cause) => {
    expect(await run(...words)).toMatchObject({ code: 2, stderr: expect.stringContaining(cause) });
  });
});

test("the patch and --fix make the same change, in a header's own encoding and line ends", async () => {
  const low = Buffer.from("// caf\xe9\r\n#pragma once\r\n\r\nid low(void);\r\n", "latin1");
  const { root, run, command } = await ingested({ ...FILES, "inc/low.h": low });
  const expected = '// caf\xe9\r\n#pragma once\r\n\r\n#include "id.h"\r\n\r\nid low(void);\r\n';
  await run("check", "--patch", "fixes.patch");
  mustRun(root, "git", "apply", "fixes.patch");
  expect([textOf(root, "inc/low.h"), compilesAlone(root, command, "inc/a_top.h")]).toEqual([expected, true]);
  write(root, { "inc/low.h": low });
  const { code, stdout } = await run("check", "--fix", "--exclude", "=odd*");
  expect([code, textOf(root, "inc/low.h")]).toEqual([0, expected]);
  expect(stdout).toContain("inc/low.h: fixed\n");
});

test("the config file lists fragments", async () => {
  const { run } = await ingested({
    ...FILES,
    "includemap.yaml": "check:\n  notStandalone: [low.h]\n",
  });
  const { code, stdout } = await run("check", "low.h", "--json");
  expect([code, JSON.parse(stdout)[0].verdict]).toEqual([0, "not_standalone"]);
});

test("missing explains each header, with an -I that finds it", async () => {
  const { root, run, store } = await ingested({
    "settings.h": "",
    "inc/link.h": guarded("LINK_H", '#ifdef SERIAL\n#else /* a comment */\n#include "net/frame.h"\n#endif'),
    "libs/wire/net/frame.h": "",
    "libs/other/frame.h": "",
    "src/limits_table.h.in": "",
    "src/Makefile": "tokens.h: scan\n\t./scan > $@\n",
    "src/a.c":
      '#if 1\n#include "link.h"\n#endif\n#include <zlib9.h>\n#include "limits_table.h"\n#include "tokens.h"\n',
  });
  const headers = JSON.parse((await run("missing", "--json")).stdout);
  expect(headers.map(({ path, kind, units }) => `${path} ${kind} ${units}`)).toEqual([
    "limits_table.h generated 1",
    "net/frame.h project 1",
    "tokens.h generated 1",
    "zlib9.h system 1",
  ]);
  const { matches, requests } = headers[1];
  expect(matches).toEqual([{ path: "libs/wire/net/frame.h", flag: `-I${root}/libs/wire` }]);
  expect(compilesAlone(root, [GCC, matches[0].flag, "-x", "c"], "inc/link.h")).toBe(true);
  expect(requests[0].chain.map(({ path, line }) => `${path}:${line}`)).toEqual(["src/a.c:2", "inc/link.h:6"]);
  expect((await run("missing")).stdout).toContain(
    "    under #if 1 (src/a.c:1)\n    under #ifdef SERIAL … #else (inc/link.h:5)\n",
  );

  const { data } = await serveStore(await openStore({ store }));
  const answer = await data(`{
    missingHeaders { totalCount }
    file(path: "net/frame.h") { whyMissing { matches { path flag } requests { nodes { chain { line } conditions { line } } } } }
  }`);
  const lines = (...numbers) => numbers.map((line) => ({ line }));
  expect(answer).toEqual({
    missingHeaders: { totalCount: 4 },
    file: { whyMissing: { matches, requests: { nodes: [{ chain: lines(2, 6), conditions: lines(1, 5) }] } } },
  });
});

test.each(["You should not edit it", "You mustn't modify this file", "Never edit by hand"])(
  "a generated header that says `%s` gets no fix",
  async (notice) => {
    const { run } = await ingested({
      "settings.h": "",
      "inc/said.h": `/* This file is generated. ${notice}. */\n${guarded("SAID_H", "size_t said(void);")}`,
      "src/a.c": `#include <stddef.h>\n${including("said.h")}`,
    });
    const [{ notes }] = JSON.parse((await run("check", "inc", "--json")).stdout);
    expect(notes).toContainEqual(expect.stringContaining("is generated"));
  },
);

test("generated and ignored headers stay out of the patch, which then applies in a fresh clone", async () => {
  const { root, run } = await ingested({
    "settings.h": "",
    ".gitignore": "/inc/made.h\n",
    "inc/made.h": guarded("MADE_H", "size_t made(void);"),
    "inc/said.h": `/* Generated by a script. Do not\n * edit. */\n${guarded("SAID_H", "size_t said(void);")}`,
    "inc/own.h": `/* For generated code. They do not modify their arguments. */\n${guarded("OWN_H", "size_t own; /* generated; do not edit */")}`,
    "src/a.c": `#include <stddef.h>\n${including("made.h", "said.h", "own.h")}`,
  });
  commitAll(root);
  const clone = project();
  mustRun(clone, "git", "clone", "-q", root, ".");
  const { stdout } = await run("check", "inc", "--json", "--patch", join(clone, "fixes.patch"));
  expect(JSON.parse(stdout)).toMatchObject([
    {
      path: "inc/made.h",
      verdict: "needs_includes",
      notes: [expect.stringContaining("git ignores it"), "it compiles with #include <stddef.h>"],
    },
    { path: "inc/own.h", verdict: "needs_includes" },
    {
      path: "inc/said.h",
      verdict: "needs_includes",
      notes: [expect.stringContaining("is generated"), "it compiles with #include <stddef.h>"],
    },
  ]);
  expect(mustRun(clone, "git", "apply", "--check", "--numstat", "fixes.patch")).toMatch(
    /^\d+\t0\tinc\/own.h\n$/,
  );
});

test("a repository that ignores the whole project keeps no header out of the patch", async () => {
  const home = project({
    ".gitignore": "/app\n",
    "app/a.h": guarded("A_H", "size_t a;"),
    "app/a.c": '#include "a.h"\n',
  });
  commitAll(home);
  await includemap(home, "ingest", database(`${home}/app`, ["gcc -c a.c"]));
  expect((await includemap(home, "check", "--patch", "-")).stdout).toMatch(
    /^--- a\/app\/a.h\n.*\+#include <stddef.h>/s,
  );
});
