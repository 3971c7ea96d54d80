import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { ingest } from "../../../ingest/ingest.ts";
import { tool } from "../../../scripts/system-tools.js";
import { BUILT_CLI, includemap, start } from "../../support/cli.ts";
import { edgesOf, mustRun, project, write } from "../../support/project.ts";

const GCC = tool("gcc");
const FILES = { "a.c": "#include <a.h>\n", "é d/b.c": '#include "b.h"\n', "é d/b.h": "", "inc/a.h": "" };

const entriesIn = (root) => JSON.parse(readFileSync(`${root}/compile_commands.json`, "utf8"));
const filesIn = (root) => entriesIn(root).map(({ file }) => file.slice(root.length + 1));
const capture = (root, words, env = {}) =>
  start([...BUILT_CLI, "capture", ...words], { cwd: root, env: { XDG_CACHE_HOME: `${root}/.cache`, ...env } })
    .ended;

describe.each(["trace", "shims"])("capture by %s", (method) => {
  const captureScript = (root, script, ...flags) =>
    capture(root, ["--method", method, ...flags, "--", "sh", "-c", script]);

  test("passes the build's output and exit status through, and says how it recorded", async () => {
    const root = project(FILES);
    const { code, stdout, stderr } = await captureScript(
      root,
      "echo out; echo err >&2; cd 'é d' && cc -c b.c; exit 7",
    );
    expect([code, stdout, filesIn(root), existsSync(`${root}/é d/b.o`)]).toEqual([
      7,
      "out\n",
      ["é d/b.c"],
      true,
    ]);
    expect(stderr).toMatch(method === "trace" ? /strace\nerr\n/ : /shims.*\nerr\n/);
  });

  test("reads a response file before the build deletes it, and keeps only the variables that bear on includes", async () => {
    const root = project({ ...FILES, slow: { script: 'sleep 0.5; exec "$@"' } });
    await captureScript(
      root,
      `echo '-c a.c "-DQ=\\"a b\\""' >rsp; CPATH=inc TOKEN=secret gcc -wrapper ./slow @rsp; rm rsp`,
    );
    expect(entriesIn(root)[0].arguments).toEqual([
      "env",
      "CPATH=inc",
      GCC,
      "-wrapper",
      "./slow",
      "-c",
      "a.c",
      '-DQ="a b"',
    ]);
    expect(edgesOf(await ingest({ inputs: [root] }))).toEqual(["a.c:1 -> inc/a.h"]);
  });

  test("drops probes whose sources are gone, and link steps", async () => {
    const root = project(FILES);
    const probes =
      "for f in conftest try; do echo >$f.c; cc -c $f.c; rm $f.c; done; cc -E -xc /dev/null; cc --version";
    await captureScript(root, `${probes}; cc -Iinc -c a.c; cc -shared a.o`);
    expect(filesIn(root)).toEqual(["a.c"]);
  });

  test("keeps the compile of a source that the build made and deleted, with a warning", async () => {
    const root = project({ ...FILES, "parse.y": "" });
    const { stderr } = await captureScript(
      root,
      "cp parse.y parse.c; cc -c parse.c; rm parse.c; touch flag.c; cc -c flag.c -o /dev/null; rm flag.c; cc -Iinc -c a.c",
    );
    expect([filesIn(root), stderr]).toEqual([["parse.c", "a.c"], expect.stringContaining("sources-deleted")]);
  });

  test("sees a compile that a cache answers by itself", async () => {
    const root = project({ ...FILES, "bin/ccache": { script: "touch a.o" } });
    await capture(root, ["--method", method, "sh", "-c", "ccache gcc -c a.c"], {
      PATH: `${root}/bin:${process.env.PATH}`,
    });
    expect(entriesIn(root)).toMatchObject([{ arguments: [GCC, "-c", "a.c"] }]);
  });

  test("keeps what it saw when the build is stopped with Ctrl-C", async () => {
    const root = project(FILES);
    const words = [
      "capture",
      "--method",
      method,
      "sh",
      "-c",
      "cc -Iinc -c a.c; echo compiled; exec sleep 100",
    ];
    const { child, ended } = start([...BUILT_CLI, ...words], { cwd: root, env: { XDG_CACHE_HOME: root } });
    await once(child.stdout, "data");
    process.kill(-child.pid, "SIGINT");
    expect([(await ended).code, filesIn(root)]).toEqual([130, ["a.c"]]);
  });

  test("takes a compiler that starts another only once", async () => {
    const root = project({
      ...FILES,
      "bin/my-gcc": { script: 'gcc -E "$@" >/dev/null; exec gcc -DINNER "$@"' },
    });
    await capture(root, ["--method", method, "my-gcc", "-Iinc", "-c", "a.c"], {
      PATH: `${root}/bin:${process.env.PATH}`,
    });
    expect(entriesIn(root)).toMatchObject([{ arguments: [`${root}/bin/my-gcc`, "-Iinc", "-c", "a.c"] }]);
  });
});

test("tracing is the default, sees a compiler called by its path, and follows threads and fchdir", async () => {
  const script = `require("fs").promises.readFile("a.c").then(() => { process.chdir("inc");
    require("child_process").execFileSync("find", ["..", "-name", "b.c", "-execdir", "${GCC}", "-c", "b.c", ";"]); })`;
  const root = project(FILES);
  await capture(root, [process.execPath, "-e", script], { PATH: "/usr/bin:/bin" });
  expect(entriesIn(root)).toMatchObject([{ directory: `${root}/é d`, arguments: [GCC, "-c", "b.c"] }]);
});

test("a response file that the build wrote again before the trace was read gives a warning", async () => {
  const root = project(FILES);
  const compile = (name) => `echo -c a.c -Iinc -D${name} >rsp; gcc @rsp`;
  // The build's parent is the capture. Holding it up is what a busy machine does.
  const script = `kill -STOP $PPID; ${compile("A")}; sleep 0.1; ${compile("B")}; kill -CONT $PPID`;
  const words = ["capture", "/bin/sh", "-c", script];
  const { stderr } = await start(["env", "-i", "PATH=/usr/bin:/bin", ...BUILT_CLI, ...words], { cwd: root })
    .ended;
  expect(stderr).toMatch(/warning\[response-file\].*overwrote .*rsp before.*\n.*--method shims/);
});

test("where tracing does not work, shims are used, and they outlive the capture", async () => {
  const root = project({
    ...FILES,
    "bin/strace": { script: "echo ptrace: Operation not permitted >&2; exit 1" },
  });
  const { stdout, stderr } = await capture(root, ["sh", "-c", "command -v cc; cc -Iinc -c a.c"], {
    PATH: `${root}/bin:${process.env.PATH}`,
  });
  expect([stderr, filesIn(root)]).toEqual([expect.stringMatching(/shims.*\n.*not permitted/), ["a.c"]]);
  expect(mustRun(root, stdout.trim(), "-dumpversion")).toBe(mustRun(root, "cc", "-dumpversion"));
});

test("a cache folder that cannot hold the shims is named before the build starts", async () => {
  const root = project();
  const words = ["--method", "shims", "touch", "built"];
  const { code, stderr } = await capture(root, words, { XDG_CACHE_HOME: "/proc/includemap" });
  expect([code, existsSync(`${root}/built`)]).toEqual([2, false]);
  expect(stderr).toMatch(/error\[cannot-capture\].*\n.*XDG_CACHE_HOME/);
});

test("a server that the build leaves running does not keep the capture waiting", async () => {
  const root = project(FILES);
  const script = "cc -Iinc -c a.c; (until [ -e stop ]; do sleep 0.1; done; touch stopped) &";
  const { child, ended } = start([...BUILT_CLI, "capture", "sh", "-c", script], { cwd: root });
  const [code] = await once(child, "exit");
  write(root, { stop: "" });
  await ended;
  expect([code, filesIn(root), existsSync(`${root}/stopped`)]).toEqual([0, ["a.c"], true]);
});

test("--append adds to an earlier record, and a source compiled again replaces its entry", async () => {
  const root = project(FILES);
  await capture(root, ["sh", "-c", "cc -Iinc -DOLD -c a.c; cc -c 'é d/b.c'"]);
  await capture(root, ["--append", "sh", "-c", "cc -Iinc -DNEW -c a.c; cc -Iinc -c a.c -o other.o"]);
  expect(entriesIn(root).map((entry) => entry.arguments.slice(1).join(" "))).toEqual([
    "-c é d/b.c",
    "-Iinc -DNEW -c a.c",
    "-Iinc -c a.c -o other.o",
  ]);
});

test("a build that compiles nothing leaves an earlier database as it was", async () => {
  const root = project({ "compile_commands.json": "earlier" });
  const { code, stderr } = await capture(root, ["true"]);
  expect([code, readFileSync(`${root}/compile_commands.json`, "utf8")]).toEqual([0, "earlier"]);
  expect(stderr).toContain("nothing-captured");
});

test("a build that compiles nothing leaves no empty database", async () => {
  const root = project();
  const { code } = await capture(root, ["false"]);
  expect([code, existsSync(`${root}/compile_commands.json`)]).toEqual([1, false]);
});

test.each([
  [["no-such-make"], "not-started"],
  [["-o", "nowhere/db.json", "touch", "ran"], "output-not-written"],
  [["--append", "touch", "ran"], "bad-database"],
  [[], "either a build command or --monitor"],
])("capture %j is refused before the build starts", async (words, text) => {
  const root = project({ "compile_commands.json": "[{" });
  const { code, stderr } = await capture(root, words);
  expect([code, stderr, existsSync(`${root}/ran`)]).toEqual([2, expect.stringContaining(text), false]);
});

test("--monitor records a build started elsewhere, stops when idle, and says that it samples", async () => {
  const slow = { script: 'sleep 0.5; exec "$@"' };
  const top = project({ "app/a.c": "#include <a.h>\n", "app/inc/a.h": "", "other/b.c": "", slow });
  const root = `${top}/app`;
  const monitor = start([...BUILT_CLI, "capture", "--monitor", "--idle", "3", "--within", "."], {
    cwd: root,
  });
  await once(monitor.child.stderr, "data");
  const build =
    "(cd other; gcc -wrapper ../slow -c b.c) & cd app; CPATH=inc gcc -wrapper ../slow -c a.c; wait";
  await start(["sh", "-c", build], { cwd: top }).ended;
  const { code, stderr } = await monitor.ended;
  expect([code, stderr]).toEqual([0, expect.stringContaining("short compiles can be missed")]);
  expect(edgesOf(await ingest({ inputs: [root] }))).toEqual(["a.c:1 -> inc/a.h"]);
  expect(filesIn(root)).toEqual(["a.c"]);
});

describe("wrap", () => {
  test("runs the compiler with all its flags, and gives its exit status", async () => {
    const root = project({ ...FILES, "bad.c": "#error no\n" });
    const good = await includemap(root, "wrap", "gcc", "-Iinc", "-v", "-c", "a.c", "-o", "x.o");
    const bad = await includemap(root, "wrap", "gcc", "-c", "bad.c");
    expect([good.code, existsSync(`${root}/x.o`), bad.code]).toEqual([0, true, 1]);
    expect(bad.stderr).toContain("#error no");
    expect((await ingest({ inputs: [root] })).units).toHaveLength(2);
  });

  test("--pretend records without compiling, but answers a question", async () => {
    const root = project(FILES);
    const { code } = await includemap(root, "wrap", "--pretend", "gcc", "-Iinc", "-c", "a.c");
    expect([code, existsSync(`${root}/a.o`), edgesOf(await ingest({ inputs: [root] }))]).toEqual([
      0,
      false,
      ["a.c:1 -> inc/a.h"],
    ]);
    expect((await includemap(root, "wrap", "--pretend", "gcc", "-dumpversion")).stdout).toBe(
      mustRun(root, "gcc", "-dumpversion"),
    );
  });

  test("a one-word script keeps every compile whole under make -j, and records none of ingest's", async () => {
    const names = Array.from({ length: 12 }, (_, index) => `s${index}`);
    const root = project({
      ...Object.fromEntries(names.map((name) => [`${name}.c`, ""])),
      Makefile: `CFLAGS = -DLONG=${"x".repeat(70_000)}\nall: ${names.map((name) => `${name}.o`).join(" ")}\n`,
    });
    await includemap(root, "wrap", "-o", "it's.jsonl", "--script", "my-gcc", "gcc");
    write(root, { log: mustRun(root, "make", "-j12", "CC=./my-gcc") });
    const record = () => readFileSync(`${root}/it's.jsonl`, "utf8").trim().split("\n");
    expect(
      record()
        .map((line) => JSON.parse(line).arguments.at(-1))
        .sort(),
    ).toEqual(names.map((name) => `${name}.c`).sort());
    await ingest({ inputs: [`${root}/log`] });
    expect(record()).toHaveLength(12);
    expect((await includemap(root, "wrap", "--script", "Makefile", "gcc")).code).toBe(2);
  });

  test("records from several machines are ingested together", async () => {
    const machines = [project(FILES), project(FILES)];
    const root = project(FILES);
    await includemap(machines[0], "wrap", "--pretend", "-o", `${root}/0.jsonl`, "gcc", "-Iinc", "-c", "a.c");
    await includemap(machines[1], "wrap", "--pretend", "-o", `${root}/1.jsonl`, "gcc", "-c", "é d/b.c");
    const mapPaths = machines.map((from) => ({ from, to: root }));
    const snapshot = await ingest({ inputs: [`${root}/0.jsonl`, `${root}/1.jsonl`], mapPaths });
    expect([snapshot.root, edgesOf(snapshot)]).toEqual([root, ["a.c:1 -> inc/a.h", "é d/b.c:1 -> é d/b.h"]]);
  });
});
