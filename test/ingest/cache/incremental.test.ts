import { existsSync, readFileSync, rmSync, utimesSync } from "node:fs";
import { basename, join } from "node:path";
import { setTimeout } from "node:timers/promises";
import fc from "fast-check";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { ingest } from "../../../ingest/ingest.ts";
import { askGraphql, BUILT_CLI, includemap, start, startServer } from "../../support/cli.ts";
import { ingestWithWork } from "../../support/engines.ts";
import { generatedProject } from "../../support/generated-project.ts";
import { neo4jProject } from "../../support/neo4j.ts";
import { database, edgesOf, project, statusesOf, write } from "../../support/project.ts";
import { waitingUpTo } from "../../support/waiting.ts";

const soon = waitingUpTo(60_000);

/** `again` ingests with the cache, expects what a fresh ingest gives, and returns how many units it read. */
async function ingested(files, entries, engine) {
  const root = project(files);
  const options = { inputs: [database(root, entries)], root };
  const cache = join(project(), "cache");
  const again = async () => {
    // A file that changes in the millisecond in which a run starts counts as changed during it.
    await setTimeout(2);
    const { snapshot, work } = await ingestWithWork({ ...options, engine, cache });
    expect(work.problems).toEqual([]);
    expect(snapshot).toEqual((await ingestWithWork(options)).snapshot);
    return work.scanned + work.compiled;
  };
  await again();
  return { root, again, options: { ...options, engine, cache } };
}

const FILES = {
  "src/a.c": '#include "shared.h"\n#include "only-a.h"\n',
  "src/b.c": '#include "shared.h"\n#if __has_include(<maybe.h>)\n#include "extra.h"\n#endif\n',
  "other/c.c":
    '#include <sub/gone.h>\n#define HAS(x) __has_include(x)\n#if HAS("wrapped.h")\n#include "extra.h"\n#endif\n',
  "inc/shared.h": "",
  "inc/extra.h": "",
  "inc/one.h": "",
  "inc/only-a.h": { link: "one.h" },
};
const COMMANDS = [
  "gcc -Iearly -Iinc -c src/a.c",
  "gcc -Iinc -include extra.h -c src/b.c",
  "gcc -Iinc -Igen -c other/c.c",
];

const CHANGES = {
  "nothing changed": [0, () => undefined],
  "a file that was only touched": [0, (root) => utimesSync(`${root}/inc/shared.h`, 2e9, 2e9)],
  "a new file that nothing looks for": [0, (root) => write(root, { "inc/new.h": "", "src/a.o": "" })],
  "a new header of a known name where no unit looks for it": [
    0,
    (root) => write(root, { "gen/only-a.h": "" }),
  ],
  "an edited source": [1, (root) => write(root, { "src/a.c": '#include "extra.h"\n' })],
  "an edited header": [2, (root) => write(root, { "inc/shared.h": '#include "extra.h"\n' })],
  "a removed header": [2, (root) => rmSync(`${root}/inc/shared.h`)],
  "a header that now shadows another from a folder that was not there": [
    1,
    (root) => write(root, { "early/shared.h": "" }),
  ],
  "a header that now shadows another from beside its includers": [
    2,
    (root) => write(root, { "src/shared.h": "" }),
  ],
  "a header that now shadows a forced include": [1, (root) => write(root, { "extra.h": "" })],
  "a header that was missing before": [1, (root) => write(root, { "gen/sub/gone.h": "" })],
  "a header that __has_include asks for": [1, (root) => write(root, { "inc/maybe.h": "" })],
  "a header that __has_include asks for through a macro": [
    1,
    (root) => write(root, { "other/wrapped.h": "" }),
  ],
  "a symlink that names another file": [
    1,
    (root) => rmSync(`${root}/inc/only-a.h`) ?? write(root, { "inc/only-a.h": { link: "extra.h" } }),
  ],
  "a changed command": [1, (root) => database(root, COMMANDS.with(0, "gcc -c src/a.c"))],
  "commands that were removed and reordered": [0, (root) => database(root, [COMMANDS[2], COMMANDS[0]])],
};

describe.each(["compiler", "scan"])("with the %s engine", (engine) => {
  test.each(Object.entries(CHANGES))(
    "after %s, just the units that it touches are read",
    async (_, [units, change]) => {
      const { root, again } = await ingested(FILES, COMMANDS, engine);
      change(root);
      expect([await again(), await again()]).toEqual([units, 0]);
    },
  );

  test("an edit is seen although it keeps the size and the time stamp of a file that had settled", async () => {
    const root = project({ "a.c": '#include "b.h"\n', "b.h": "", "c.h": "" });
    const options = { inputs: [database(root, ["gcc -c a.c"])], root, engine };
    const cache = join(project(), "cache");
    utimesSync(`${root}/a.c`, 1e9, 1e9);
    await setTimeout(2100);
    await ingest({ ...options, cache });
    write(root, { "a.c": '#include "c.h"\n' });
    utimesSync(`${root}/a.c`, 1e9, 1e9);
    expect((await ingest({ ...options, cache })).files.map((file) => basename(file.path))).toContain("c.h");
  });

  test("another compiler of the same name reads its units again", async () => {
    const files = {
      "a.c": '#ifdef NEW\n#include "b.h"\n#endif\n',
      "b.h": "",
      cc: { script: 'exec gcc "$@"' },
    };
    const { root, again } = await ingested(files, ["./cc -c a.c", "gcc -c a.c"], engine);
    write(root, { cc: { script: 'exec gcc -DNEW "$@"' } });
    expect(await again()).toBe(1);
  });

  test("after random edits the graph is the one that a fresh ingest gives", async () => {
    const edit = fc.record({ kind: fc.constantFrom("replace", "remove", "touch", "flags"), pick: fc.nat() });
    await fc.assert(
      fc.asyncProperty(
        generatedProject,
        generatedProject,
        fc.array(edit, { minLength: 4, maxLength: 4 }),
        async (first, second, edits) => {
          const commands = first.flags.map((words) => ["gcc", ...words]);
          const { root, again } = await ingested(first.files, commands, engine);
          const donors = Object.entries(second.files).filter(([path]) => !path.endsWith(".keep"));
          for (const { kind, pick } of edits) {
            const [path, text] = donors[pick % donors.length];
            if (kind === "replace") write(root, { [path]: text });
            if (kind === "remove" && path.endsWith(".h")) rmSync(join(root, path), { force: true });
            if (kind === "touch" && existsSync(join(root, path))) utimesSync(join(root, path), 2e9, 2e9);
            if (kind === "flags") database(root, commands.with(0, ["gcc", ...second.flags[0]]).reverse());
            await again();
          }
        },
      ),
      { numRuns: Number(process.env.RUNS ?? 8), endOnFailure: true },
    );
  });
});

test("a header that changes while its unit is being read is read again next time", async () => {
  const meddle = `gcc "$@"; case "$*" in *a.c) [ -s b.h ] || echo '#include "c.h"' > b.h;; esac`;
  const root = project({ "a.c": '#include "b.h"\n', "b.h": "", "c.h": "", cc: { script: meddle } });
  const options = { inputs: [database(root, ["./cc -c a.c"])], root, cache: join(project(), "cache") };
  const hasC = async () => (await ingest(options)).files.some((file) => file.path === "c.h");
  expect([await hasC(), await hasC()]).toEqual([false, true]);
});

test("the compiler engine does not take the scanner's word, but the scanner takes the compiler's", async () => {
  const { options } = await ingested(FILES, COMMANDS, "scan");
  expect((await ingestWithWork({ ...options, engine: "compiler" })).work).toMatchObject({
    unchanged: 1,
    compiled: 2,
  });
  expect((await ingestWithWork(options)).work).toMatchObject({ unchanged: 3 });
});

test("an interrupted ingest resumes", async () => {
  const stall = 'case "$*" in *c.c) [ -e go ] || { touch stalled; sleep 100; };; esac; exec gcc "$@"';
  const root = project({ "a.c": "", "b.c": "", "c.c": "", cc: { script: stall } });
  database(root, ["./cc -c a.c", "./cc -c b.c", "./cc -c c.c"]);
  const { child, ended } = start([...BUILT_CLI, "ingest", "-j1"], { cwd: root });
  await expect.poll(() => existsSync(`${root}/stalled`), { timeout: 60_000 }).toBe(true);
  child.kill("SIGINT");
  await ended;
  write(root, { go: "" });
  expect((await includemap(root, "ingest")).stderr).toContain("2 unchanged, 1 given to the compiler");
});

test("with no change the stored graph is left in place, and --fresh and --verify read everything", async () => {
  const root = project(FILES);
  database(root, [...COMMANDS, "gcc -c gone.c"]);
  const stored = () => readFileSync(`${root}/.includemap/graph.snapshot`);
  await includemap(root, "ingest");
  const before = stored();
  expect((await includemap(root, "ingest")).stderr).toMatch(/missing-header.*Up to date/s);
  expect(stored()).toEqual(before);
  expect(JSON.parse((await includemap(root, "ingest", "--fresh", "--json")).stdout).work).toMatchObject({
    unchanged: 0,
    compiled: 4,
  });
  expect(JSON.parse((await includemap(root, "ingest", "--verify", "--json")).stdout).work.verified).toBe(3);
  database(root, COMMANDS.slice(1));
  await includemap(root, "ingest");
  expect((await includemap(root, "who", "shared.h")).lines).toEqual(["src/b.c"]);
});

test("--watch follows sources, new headers and the database, and outlives a broken one", async () => {
  const root = project(FILES);
  database(root, COMMANDS.slice(0, 1));
  const { url, output, child, ended } = await startServer([...BUILT_CLI, "--watch"], { cwd: root });
  const files = async () =>
    (await askGraphql(url, "{ files(filter: { system: false }) { nodes { name } } }")).data.files.nodes.map(
      ({ name }) => name,
    );
  write(root, {
    "inc/shared.h": '#if __has_include("late.h")\n#include "late.h"\n#endif\n#include "extra.h"\n',
  });
  await soon(files).toContain("extra.h");
  write(root, { "early/late.h": "" });
  await soon(files).toContain("late.h");
  write(root, { "compile_commands.json": '[{"directory": ' });
  await soon(() => output.stderr).toContain("The last graph stays in service.");
  expect(await files()).toContain("a.c");
  database(root, COMMANDS);
  await soon(files).toContain("b.c");
  child.kill("SIGINT");
  expect((await ended).code).toBe(0);
});

test("--watch keeps a graph in Neo4j up to date", async () => {
  const root = project(FILES);
  database(root, COMMANDS.slice(0, 1));
  const { store, env } = await neo4jProject();
  const { child, ended } = start([...BUILT_CLI, "ingest", "--watch"], {
    cwd: root,
    env,
  });
  const finds = (name) =>
    expect.poll(async () => (await store.view()).filesEndingWith(name), { timeout: 120_000 }).toHaveLength(1);
  await finds("shared.h");
  write(root, { "inc/shared.h": '#include "extra.h"\n' });
  await finds("extra.h");
  child.kill("SIGINT");
  expect((await ended).code).toBe(0);
});

test.each([
  ["CPATH", "inc"],
  ["C_INCLUDE_PATH", "inc"],
  ["NIX_CFLAGS_COMPILE", "-Iinc"],
])("a new %s in our own environment makes a trace stale", async (name, value) => {
  onTestFinished(() => vi.unstubAllEnvs());
  const files = {
    "a.c": "#include <b.h>\n",
    "inc/b.h": "",
    gcc: { script: 'exec gcc "$@" $NIX_CFLAGS_COMPILE' },
  };
  const { again, options } = await ingested(files, ["./gcc -c a.c"], "compiler");
  expect([await again(), statusesOf(await ingest(options))]).toEqual([0, ["partial"]]);
  vi.stubEnv(name, value);
  expect([await again(), edgesOf(await ingest(options))]).toEqual([1, ["a.c:1 -> inc/b.h"]]);
});
