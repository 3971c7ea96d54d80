// The commands that compile headers, with a graph that cannot be trusted and with a machine that fails them.
import * as fs from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { expect, test, vi } from "vitest";
import { check } from "../../library/check.ts";
import { checkHeaders } from "../../refactor/check/check.ts";
import { openStore } from "../../store/open.ts";
import { guarded, textOf } from "../support/checked-project.ts";
import { BUILT_CLI, start } from "../support/cli.ts";
import { neo4jProject } from "../support/neo4j.ts";
import { CLANG, GCC, ingestIn, project, treeState, write } from "../support/project.ts";

const FILES = {
  "id.h": guarded("ID_H", "typedef int id;"),
  "user.h": guarded("USER_H", "id user(void);"),
  "a.c": '#include "id.h"\n#include "user.h"\n',
};
/** Leaves a mark beside itself, and then is gcc. */
const MARKING = { script: 'touch "$0.ran"\nexec gcc "$@"' };

/** A stored graph of FILES whose unit has the command that `commandIn` gives, as if it had come from elsewhere. */
async function stored(files = {}, commandIn = () => [GCC, "-c", "a.c"], root = project()) {
  write(root, { ...FILES, ...files });
  const ingested = await ingestIn(root, [[GCC, "-c", "a.c"]]);
  const snapshot = { ...ingested, units: [{ ...ingested.units[0], arguments: commandIn(root) }] };
  const store = await openStore({ store: project() });
  await store.save(snapshot);
  const begin = (words, { before = [], env } = {}) =>
    start([...before, ...BUILT_CLI, ...words, "--store", store.location], { cwd: root, env });
  return { root, snapshot, store, begin, run: (...words) => begin(words).ended };
}

test("a program that is no known compiler is run or handed on only if the user names it", async () => {
  const { root, run } = await stored({ tool: MARKING }, () => ["./tool", "-c", "a.c"]);
  for (const words of [["check"], ["bundle", "-o", project()], ["header-commands"]]) {
    expect(await run(...words)).toMatchObject({
      code: 2,
      stdout: "",
      stderr: expect.stringContaining("add --compiler-name tool"),
    });
  }
  expect(fs.existsSync(join(root, "tool.ran"))).toBe(false);
  expect((await run("check", "--compiler-name", "tool")).stderr).toContain("(1 with a proven fix)");
  write(root, { "includemap.yaml": "profiles:\n  cross:\n    compilerNames: [tool]\n" });
  expect((await run("bundle", "id.h", "-o", project())).stderr).toContain("1 of 1 chosen header compiled");
});

test.each([
  [GCC, (root) => ["-wrapper", `${root}/tool`, "-fplugin=absent.so"]],
  [
    GCC,
    (root) => ["--coverage", `-fprofile-note=${root}/notes`, "-MD", "-MF", `${root}/deps`, "-save-temps"],
  ],
  [CLANG, (root) => ["-Xclang", "-load", "-Xclang", "absent.so", "-MJ", `${root}/entry`, "-ftime-trace"]],
])("stored flags neither run a program nor write a file: %s %#", async (cc, flagsIn) => {
  const { root, run } = await stored({ tool: MARKING }, (top) => [cc, ...flagsIn(top), "-c", "a.c"]);
  const [before, bundle] = [treeState(root), project()];
  expect((await run("check")).stderr).toContain("1 self-contained, 1 needs includes (1 with a proven fix)");
  expect((await run("bundle", "id.h", "-o", bundle)).stderr).toContain("1 of 1 chosen header compiled");
  expect(treeState(root)).toEqual(before);
  expect(fs.readdirSync(bundle)).toEqual(["compile_commands.json", "compile_flags.txt", "id.h"]);
  const handedOn = (await run("header-commands")).stdout + textOf(bundle, "compile_flags.txt");
  expect(handedOn).not.toMatch(/wrapper|absent|coverage|"-M/);
});

test.each([
  [GCC, "-Bbin/"],
  [GCC, "@flags.rsp"],
  [CLANG, "@flags.rsp"],
])("a stored command that could run another program is refused: %s %s", async (cc, flag) => {
  const files = { "bin/cc1": MARKING, "flags.rsp": "-wrapper bin/cc1" };
  const { root, run } = await stored(files, () => [cc, flag, "-c", "a.c"]);
  for (const words of [["check"], ["bundle", "-o", project()]])
    expect(await run(...words)).toMatchObject({ code: 2, stderr: expect.stringContaining("was not run") });
  expect(fs.readdirSync(join(root, "bin"))).toEqual(["cc1"]);
  expect(JSON.parse((await run("header-commands")).stdout)[0].arguments).not.toContain(flag);
});

test("a header that lies outside the root gets no fix however the graph names it, and a bundle stays in its folder", async () => {
  const top = project({ "outside/user.h": FILES["user.h"] });
  const { root, snapshot, store, run } = await stored(
    {},
    () => [GCC, "-I.", "-c", "a.c"],
    join(top, "deep/root"),
  );
  const [before, output] = [treeState(join(top, "outside")), project()];
  fs.rmSync(join(root, "user.h"));
  write(root, { "user.h": { link: "../../outside/user.h" } });
  expect(await check(store, { fix: true })).toMatchObject({
    checks: [{}, { verdict: "needs_includes" }],
    patched: [],
  });
  for (const path of ["../../outside/user.h", join(top, "outside/user.h")]) {
    const files = snapshot.files.map((file) => (file.path === "user.h" ? { ...file, path } : file));
    expect(await checkHeaders({ ...snapshot, files }, [path])).toMatchObject({
      checks: [{ notes: [expect.stringContaining("outside the root")] }],
      changes: [],
    });
  }
  await run("bundle", root, join(top, "outside"), "--fix", "-o", join(output, "a/b"));
  expect(fs.readdirSync(output, { recursive: true }).filter((name) => name.endsWith(".h"))).toEqual([
    "a/b/id.h",
    "a/b/user.h",
  ]);
  expect(treeState(join(top, "outside"))).toEqual(before);
});

test("an export whose fix is mangled is refused", async () => {
  const { root, run } = await stored();
  await run("check");
  const exported = (await run("export", "--format", "json")).stdout;
  write(root, {
    "whole.json": exported,
    "mangled.json": exported.replace('"declarations":[]', '"declarations":7'),
  });
  expect(await run("ingest", "mangled.json")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("declarations"),
  });
  expect((await run("ingest", "whole.json")).code).toBe(0);
  expect((await run("plan")).stdout).toContain('add `#include "id.h"`');
});

test("odd names and messages stay text in the terminal, Markdown, CSV and SARIF", async () => {
  const name = "=a|`b`\x1b[2J\u202e[c](d).h";
  const { run } = await stored({ [name]: "#error {0} [x](y) \\ \x1b]0;title\x07 <b>\n" });
  const text = await run("check", name);
  const markdown = (await run("plan", name)).stdout;
  for (const output of [text.stdout, text.stderr, markdown])
    expect(output).not.toMatch(/[^\P{Cc}\n]|\u202e/u);
  expect(markdown).toContain("| `` =a\\|`b`\\x1b[2J\\u202e[c](d).h `` | broken | none: `#error {0} [x](y)");
  const rows = parse((await run("plan", name, "-f", "csv")).stdout, { columns: true });
  expect(rows).toMatchObject([{ path: `'${name}`, verdict: "broken" }]);
  const [result] = JSON.parse((await run("check", name, "-f", "sarif")).stdout).runs[0].results;
  expect(result.message.text).toContain(String.raw`#error {{0}} \[x\](y) \\ `);
  expect(decodeURIComponent(result.locations[0].physicalLocation.artifactLocation.uri)).toBe(name);
});

test("Ctrl-C during --fix leaves the sources alone, and no compiler or temporary file", async () => {
  const marks = project();
  // It hangs at the last step, when the fix is in the overlay and the unit is compiled with it.
  const hanging = {
    script: `case "$*" in *a.c) echo $$ > ${marks}/draft; mv ${marks}/draft ${marks}/pid; exec sleep 60;; esac\nexec gcc "$@"`,
  };
  const { root, begin } = await stored({ "slow-gcc": hanging }, () => ["./slow-gcc", "-c", "a.c"]);
  const [before, temporary] = [treeState(root), project()];
  const { child, ended } = begin(["check", "--fix", "--patch", "fixes.patch"], {
    env: { TMPDIR: temporary },
  });
  const compiler = await vi.waitFor(() => Number(textOf(marks, "pid")), { timeout: 50_000 });
  child.kill("SIGINT");
  expect((await ended).code).toBe(130);
  expect(() => process.kill(compiler, 0)).toThrow("ESRCH");
  expect([treeState(root), fs.readdirSync(temporary)]).toEqual([before, []]);
});

test("a compiler that is killed gives a warning, and no verdict", async () => {
  const dying = { script: 'for last; do :; done\ngrep -qs user.h "$last" && kill -9 $$\nexec gcc "$@"' };
  const { store } = await stored({ "my-gcc": dying }, () => ["./my-gcc", "-c", "a.c"]);
  expect(await check(store)).toMatchObject({
    checks: [{ path: "id.h" }],
    problems: [{ code: "compiler-failed", notes: ["left out: user.h"] }],
  });
});

test("on a full disk an earlier patch and baseline stay whole, and no half of a bundle is left", async () => {
  const { begin } = await stored();
  const script = `
    disk=$1; shift; mount -t tmpfs -o size=64k none "$disk"
    echo old > "$disk/patch"; echo '{"formatVersion":1,"findings":[]}' > "$disk/known"; cat /dev/zero > "$disk/filler" 2> /dev/null
    "$@" > /dev/null; echo "exit $?"; cd "$disk"; find . -type f | sort; cat patch known`;
  const disk = project();
  for (const words of [
    ["check", "--patch", `${disk}/patch`],
    ["check", "--baseline", `${disk}/known`, "--update-baseline"],
    ["bundle", "-o", `${disk}/bundle`],
  ]) {
    const { lines, stderr } = await begin(words, {
      before: ["unshare", "-rm", "sh", "-c", script, "sh", disk],
    }).ended;
    expect(stderr).toMatch(/error\[output-not-written\].*ENOSPC/);
    expect(lines).toEqual([
      "exit 2",
      "./filler",
      "./known",
      "./patch",
      "old",
      '{"formatVersion":1,"findings":[]}',
    ]);
  }
});

test("a fix is proven below a folder that cannot be listed, and a read-only store costs only the storing", async () => {
  const top = project({ "sdk/sdk.h": "" });
  const files = { "id.h": guarded("ID_H", "#if __has_include(<sdk.h>)\ntypedef int id;\n#endif") };
  const { begin, store } = await stored(files, () => [GCC, `-I${top}/sdk`, "-c", "a.c"], join(top, "root"));
  fs.chmodSync(top, 0o111);
  fs.chmodSync(store.location, 0o555);
  // In a namespace without a mapping, root too is held to the modes.
  const { code, stderr } = await begin(["check"], { before: ["unshare", "-U"] }).ended;
  for (const folder of [top, store.location]) fs.chmodSync(folder, 0o755);
  expect(stderr).toContain("(1 with a proven fix)");
  expect([code, stderr]).toEqual([1, expect.stringContaining("the verdicts were not stored")]);
});

test.each(["embedded", "Neo4j"])(
  "%s: check and plan work, and an ingest that ends meanwhile stays",
  async (kind) => {
    const { root, snapshot, store: embedded } = await stored();
    const { store, env } =
      kind === "Neo4j"
        ? await neo4jProject()
        : { store: embedded, env: { INCLUDEMAP_STORE: embedded.location } };
    vi.stubEnv("XDG_CACHE_HOME", project());
    await store.save(snapshot);
    const run = (...words) => start([...BUILT_CLI, ...words], { cwd: root, env }).ended;
    expect((await run("check", "user.h")).code).toBe(1);
    expect((await run("check", "id.h")).code).toBe(0);
    const steps = JSON.parse((await run("plan", "--json")).stdout);
    expect(
      steps.map(({ headers: [{ path, verdict, fix }] }) => [path, verdict, fix?.includes[0].spelling]),
    ).toEqual([
      ["id.h", "self_contained", undefined],
      ["user.h", "needs_includes", '"id.h"'],
    ]);

    const newer = { ...snapshot, createdAt: new Date(Date.now() + 1000).toISOString() };
    const overtaken = {
      location: store.location,
      view: () => store.view(),
      addChecks: (...given) => store.save(newer).then(() => store.addChecks(...given)),
    };
    expect(await check(overtaken)).toMatchObject({
      patched: ["user.h"],
      problems: [{ code: "graph-replaced" }],
    });
    const view = await store.view();
    expect([view.summary.createdAt, await view.checks()]).toEqual([newer.createdAt, []]);
  },
);
