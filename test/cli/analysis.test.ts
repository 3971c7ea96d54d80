import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { root as packageRoot } from "../../scripts/project.js";
import { openStore } from "../../store/open.ts";
import { sum } from "../support/brute-force.ts";
import { includemap, start } from "../support/cli.ts";
import { snapshotOf } from "../support/generated-graph.ts";
import { times } from "../support/lists.ts";
import { COMPILERS, database, mustRun, project, write } from "../support/project.ts";

const SOURCES = {
  "src/a.c": '#include "top.h"\n',
  "inc/top.h": '#pragma once\n#ifdef DEEP\n#include "mid.h"\n#endif\n',
  "inc/mid.h": '#pragma once\n#include "top.h"\n#include <stdint.h>\n',
};
const COMMANDS = ["gcc -Iinc -DDEEP -c src/a.c -o deep.o", "gcc -Iinc -c src/a.c -o flat.o"];

let root;
beforeAll(async () => {
  root = project(SOURCES);
  database(root, COMMANDS);
  await includemap(root, "ingest", "--root", ".");
});
const lines = async (...words) => (await includemap(root, ...words)).lines;
const json = async (...words) => JSON.parse((await includemap(root, ...words, "--json")).stdout);

/** The bytes of all that gcc says that the units read. */
function inputByGcc(folder) {
  const listed = COMMANDS.flatMap((command) => [
    ...new Set(mustRun(folder, ...command.replace(/-c (\S+).*/, "-M $1").split(" ")).match(/\S+\.[ch]\b/g)),
  ]);
  return sum(listed.map((path) => readFileSync(path.startsWith("/") ? path : join(folder, path)).length));
}

test("why shows each step's place, and the unit", async () => {
  expect(await lines("why", "a.c", "mid.h")).toEqual([
    "src/a.c reaches inc/mid.h in 1 unit",
    "",
    '  src/a.c:1    #include "top.h"',
    '  inc/top.h:3  #include "mid.h"',
    "  inc/mid.h",
    "  in unit 0 (src/a.c → deep.o)",
  ]);
  expect(await lines("why", "a.c", "mid.h", "--unit", "flat.o")).toEqual([
    "src/a.c does not reach inc/mid.h in that unit",
  ]);
  expect((await lines("why", "a.c", "mid.h", "--routes")).at(-2)).toMatch(/1 +inc\/top.h:3 +inc\/mid.h/);
});

test("why takes a header as a directive spells it, and says when the files are the wrong way round", async () => {
  expect((await json("why", "a.c", '"mid.h"')).to).toBe("inc/mid.h");
  expect((await json("why", "a.c", "<bits/wchar.h>")).units).toBe(1);
  expect((await includemap(root, "why", "mid.h", "a.c")).stderr).toContain("the other way round");
  expect((await includemap(root, "why", "a.c", "mid.h", "--unit", "flat.o")).stderr).toBe("");
});

test("cost agrees with gcc's own listing, before and after a header is emptied", async () => {
  const files = await json("cost", "--limit", "0");
  expect((await json("cost", "--totals")).inputBytes).toBe(inputByGcc(root));
  expect(files.find(({ path }) => path === "inc/mid.h")).toEqual({
    path: "inc/mid.h",
    units: 1,
    expandedBytes: expect.any(Number),
    addedBytes: inputByGcc(root) - inputByGcc(project({ ...SOURCES, "inc/mid.h": "" })),
  });
});

test.each([
  [[], /% +[\d.]+ kB +[\d.]+ kB +2 +src\/a.c$/],
  [["--edges"], /kB +2 +src\/a.c:1 +inc\/top.h$/],
  [["--folders", "--no-system"], / 2 +inc$/],
  [["--precompile"], /kB +2 +inc\/top.h$/],
  [["--sort", "units", "--include", "inc"], /inc\/top.h$/],
])("cost %j prints a table", async (flags, row) => {
  expect(await lines("cost", "-n", "1", ...flags)).toEqual([
    expect.stringContaining("2 units"),
    expect.stringContaining("share"),
    expect.stringMatching(row),
  ]);
});

test("what-if saves what gcc no longer reads once the include is gone", async () => {
  const blanked = project({ ...SOURCES, "inc/top.h": SOURCES["inc/top.h"].replace("#include", "//nclude") });
  const answer = await json("what-if", "top.h:mid.h");
  expect(answer.savedBytes).toBe(inputByGcc(root) - inputByGcc(blanked));
  expect(answer.units).toMatchObject([{ object: "deep.o" }]);
  expect(await lines("what-if", "top.h:3")).toContainEqual(expect.stringMatching(/1 +src\/a.c loses \/usr/));
  expect(await includemap(root, "what-if", "top.h:2")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("inc/top.h:3"),
  });
});

test("cut keeps out of system headers unless it is allowed in", async () => {
  const [, target] = (await json("why", "a.c", "bits/wchar.h")).chains[0].steps.slice(-2);
  expect((await json("cut", "a.c", "bits/wchar.h")).includes).toMatchObject([{ from: "inc/mid.h", line: 3 }]);
  expect(await lines("cut", "a.c", "bits/wchar.h", "--system")).toContainEqual(
    expect.stringContaining(`${target.from}:${target.line}`),
  );
});

test("cycles shows one that a guard hides, and none of the system's", async () => {
  expect(await json("cycles")).toMatchObject([
    {
      steps: [
        { from: "inc/mid.h", line: 2 },
        { from: "inc/top.h", line: 3 },
      ],
      unit: { object: "deep.o" },
    },
  ]);
  expect((await lines("cycles"))[0]).toBe("1 cycle");
});

test("lint fails on a new violation, and passes over those in the baseline", async () => {
  const rules =
    "lint:\n  baseline: known.json\n  rules:\n  - { name: layers, reason: Keep it flat., forbid: { from: src, to: mid.h, transitive: true } }\n";
  write(root, { "rules/lint.yaml": rules });
  const lint = (...words) => includemap(root, "lint", "--config", "rules/lint.yaml", ...words);
  expect(await lint()).toMatchObject({ code: 2, stderr: expect.stringContaining("--update-baseline") });
  write(root, { "rules/known.json": '{"formatVersion":1,"findings":[]}' });
  expect(await lint()).toMatchObject({
    code: 1,
    lines: [
      "src/a.c:1: error[layers]: src/a.c reaches inc/mid.h",
      '  src/a.c:1  #include "top.h"',
      '  inc/top.h:3  #include "mid.h"',
      "  in unit 0, src/a.c",
      "  Keep it flat.",
    ],
  });
  expect((await lint("--update-baseline")).code).toBe(0);
  expect(await lint()).toMatchObject({ code: 0, stdout: "" });
  write(root, { "rules/lint.yaml": `${rules}  - { name: acyclic, noCycles: true }\n` });
  const sarif = await lint("--format", "sarif");
  expect([sarif.code, JSON.parse(sarif.stdout).runs[0].results.map(({ ruleId }) => ruleId)]).toEqual([
    1,
    ["acyclic"],
  ]);
  write(root, { "rules/lint.yaml": `${rules}  - { name: acyclic, noCycles: true, severity: warning }\n` });
  const lenient = await lint("--json");
  expect([lenient.code, JSON.parse(lenient.stdout)]).toMatchObject([
    0,
    { findings: [{ code: "acyclic" }], known: [{ code: "layers" }] },
  ]);
});

test("lint without rules does not pass", async () => {
  expect(await includemap(root, "lint")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("no-rules"),
  });
});

test("an export chooses files, leaves the store alone, and can be ingested again", async () => {
  const stored = readFileSync(join(root, ".includemap/graph.snapshot"));
  expect(await lines("export", "-f", "order", "--unit", "flat.o", "--no-system")).toEqual([
    "inc/top.h",
    "src/a.c",
  ]);
  expect(
    await lines("export", "-f", "mermaid", "--folders", "--focus", "top.h", "--direction", "includedBy"),
  ).toContain("  n1 -->|1| n0");
  await includemap(root, "export", "-o", "graph.yml");
  await includemap(root, "ingest", "graph.yml", "--store", "copy");
  expect(await lines("export", "--store", "copy")).toEqual(await lines("export"));
  expect(readFileSync(join(root, ".includemap/graph.snapshot")).equals(stored)).toBe(true);
});

test("a script imports the package, ingests, stores and asks", async () => {
  const folder = project({
    "node_modules/.keep": "",
    "ask.mjs": `import { ingest, openGraph, openStore } from "includemap";
      const store = await openStore({ store: "store" });
      await store.save(await ingest({ inputs: [process.argv[2]], root: process.argv[2] }));
      console.log(await (await openGraph(store)).includedBy("mid.h", { transitive: true }).then(String));
      await store.close();`,
  });
  symlinkSync(packageRoot, join(folder, "node_modules/includemap"));
  const { lines: printed } = await start([process.execPath, "ask.mjs", root], { cwd: folder }).ended;
  expect(printed).toEqual(["inc/mid.h,inc/top.h,src/a.c"]);
});

describe.each(COMPILERS)("with $family", ({ cc }) => {
  test("shadowing finds a name that the search path decides, and headers in place of the system's", async () => {
    const folder = project({
      "a.c": '#include "conf.h"\n#include <time.h>\n#include <elf.h>\n#include <stdio.h>\n#include "own.h"\n',
      "own.h": "",
      "sub/b.c": '#include "own.h"\n#include "math.h"\n',
      "sub/own.h": "",
      "sub/math.h": "",
      "one/conf.h": "",
      "two/conf.h": "",
      "lib/time.h": "#include_next <time.h>\n",
      "lib/elf.h": "",
    });
    database(folder, [
      `${cc} -Ione -Ilib -c a.c -o 1.o`,
      `${cc} -Itwo -Ilib -c a.c -o 2.o`,
      `${cc} -c sub/b.c`,
    ]);
    await includemap(folder, "ingest", "--root", ".");
    expect((await includemap(folder, "shadowing")).lines).toEqual([
      "1 name leads to more than one file",
      "conf.h",
      "  one/conf.h (1 unit, from a.c:1)",
      "  two/conf.h (1 unit, from a.c:1)",
      "",
      "2 headers hide a system header",
      "lib/elf.h hides /usr/include/elf.h (2 units, from a.c:3)",
      "lib/time.h wraps /usr/include/time.h (2 units, from a.c:2)",
    ]);
  });
});

test("what-if takes the name of a directive that finds a different file in each unit", async () => {
  const folder = project({ "a.c": "#include <x.h>\n", "one/x.h": "1", "two/x.h": "22" });
  database(folder, ["gcc -Ione -c a.c -o 1.o", "gcc -Itwo -c a.c -o 2.o"]);
  await includemap(folder, "ingest");
  expect(JSON.parse((await includemap(folder, "what-if", "a.c:x.h", "--json")).stdout).savedBytes).toBe(3);
});

test("--unit narrows cycles, cut and what-if to one unit", async () => {
  const of = (unit, ...words) => json(...words, "--unit", unit);
  expect((await lines("cycles", "--unit", "deep.o")).join()).toContain("inc/mid.h");
  expect((await lines("cycles", "--unit", "flat.o")).join()).not.toContain("inc/mid.h");
  expect((await of("deep.o", "cut", "a.c", "mid.h")).includes).toHaveLength(1);
  expect((await of("flat.o", "cut", "a.c", "mid.h")).includes).toEqual([]);
  expect((await of("flat.o", "what-if", "a.c:1")).savedBytes).toBe(SOURCES["inc/top.h"].length);
});

test("an export warns of a suffix that fits no format, and of more edges than Mermaid takes", async () => {
  const told = async (...words) => (await includemap(root, "export", ...words)).stderr;
  expect(await told("-o", join(project(), "x.html"))).toContain("warning[unknown-suffix]");
  expect(await told("-o", join(project(), "x.html"), "-f", "json")).toBe("");
  for (const edges of [500, 501]) {
    const store = project();
    await (await openStore({ store })).save(snapshotOf({ "a.c": times(edges, (index) => `a.c>${index}.h`) }));
    const { stdout, stderr } = await includemap(root, "export", "-f", "mermaid", "--store", store);
    expect(stdout.match(/-->/g)).toHaveLength(edges);
    expect([stdout.includes("%% warning"), stderr.includes("export-too-large")]).toEqual([
      edges > 500,
      edges > 500,
    ]);
  }
});
