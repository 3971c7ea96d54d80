import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import {
  bundle,
  capture,
  headerCommands,
  merge,
  openGraph,
  openStore,
  readCommands,
  update,
  watch,
} from "../../library/index.ts";
import { root as packageRoot } from "../../scripts/project.js";
import { serve } from "../../server/index.ts";
import { including } from "../support/checked-project.ts";
import { askGraphql, start } from "../support/cli.ts";
import { database, mustRun, project, write } from "../support/project.ts";
import { soon } from "../support/waiting.ts";

async function setting() {
  const root = project({ "a.c": including("a.h"), "b.c": "", "a.h": "#pragma once\n", "b.h": "" });
  const inputs = [database(root, ["gcc -nostdinc -c a.c", "gcc -nostdinc -c b.c"])];
  return { root, options: { inputs, root }, store: await openStore({ store: project() }) };
}
const headersOf = async (store) => (await openGraph(store)).files({ header: true });

test("update reads only what has changed, and leaves the graph alone when nothing can be read", async () => {
  const { root, options, store } = await setting();
  const progress = [];
  const onProgress = (done, total) => progress.push(`${done}/${total}`);
  expect(await update(store, { ...options, onProgress })).toMatchObject({
    changed: true,
    summary: { ok: 2 },
  });
  expect(progress).toEqual(["0/2", "1/2", "2/2"]);
  expect(await update(store, options)).toMatchObject({ changed: false, work: { unchanged: 2 } });
  write(root, { "b.c": including("b.h") });
  expect(await update(store, options)).toMatchObject({ changed: true, work: { unchanged: 1 } });
  database(root, ["gcc --no-such-flag -c a.c"]);
  await expect(update(store, options)).rejects.toMatchObject({
    problem: {
      code: "nothing-ingested",
      notes: [expect.stringContaining("--no-such-flag"), expect.any(String)],
    },
  });
  expect(await headersOf(store)).toEqual(["a.h", "b.h"]);
});

test("a config file gives way to the options", async () => {
  const { root, options, store } = await setting();
  write(root, {
    "a.c": "#if A == 2 && B\n#include <b.h>\n#endif\n",
    "it.yaml": "{ define: [A=1, B], includeFolders: [.] }",
  });
  await update(store, { ...options, define: ["A=2"], config: { file: join(root, "it.yaml") } });
  expect(await headersOf(store)).toEqual(["b.h"]);
});

test("watch tells of each change and each failure, and a server follows it", async () => {
  const { root, options, store } = await setting();
  const events = [];
  const watcher = await watch(store, {
    ...options,
    onUpdated: ({ summary }) => events.push(summary.headers),
    onFailed: ({ code }) => events.push(code),
  });
  const server = await serve(store, { port: 0 });
  onTestFinished(() => server.close());
  write(root, { "b.c": including("b.h") });
  await soon(() => events).toEqual([2]);
  expect(await askGraphql(server.url, "{ graph { headers } }")).toEqual({ data: { graph: { headers: 2 } } });
  database(root, ["gcc --no-such-flag -c a.c"]);
  await soon(() => events).toEqual([2, "nothing-ingested"]);
  watcher.close();
  await watcher.ended;
});

test("a build is captured, ingested in shards, merged, and its headers bundled", async () => {
  const { root, store } = await setting();
  const output = join(project(), "compile_commands.json");
  const build = ["env", "-C", root, "gcc", "-nostdinc", "-c", "a.c", "b.c"];
  expect(await capture(build, { output })).toMatchObject({ status: 0, total: 2 });
  expect((await readCommands({ inputs: [output] })).map(({ file }) => file).sort()).toEqual([
    join(root, "a.c"),
    join(root, "b.c"),
  ]);
  const shards = [project(), project()];
  for (const [at, shard] of shards.entries())
    await update(await openStore({ store: shard }), {
      inputs: [output],
      root,
      shard: { index: at + 1, count: 2 },
    });
  await expect(merge(store, shards.slice(1))).rejects.toMatchObject({ problem: { code: "shards-missing" } });
  expect((await merge(store, shards)).summary.units).toBe(2);
  const chosen = { headers: [join(root, "a.h")] };
  expect((await headerCommands(store, chosen)).commands).toMatchObject([{ file: join(root, "a.h") }]);
  expect((await bundle(store, join(project(), "out"), chosen)).headers).toEqual([
    { path: "a.h", error: null },
  ]);
});

test("a script that the first release's wrap wrote still records", async () => {
  const cwd = project({ "a.c": "" });
  mustRun(cwd, process.execPath, join(packageRoot, "dist/cli/main.js"), "wrap", "--script", "cc", "gcc");
  mustRun(cwd, "sed", "-i", "s,/ingest/capture/,/ingest/commands/capture/,", "cc");
  expect(mustRun(cwd, "cat", "cc")).toContain("dist/ingest/commands/capture/record-main.js");
  expect((await start(["./cc", "-c", "a.c"], { cwd }).ended).code).toBe(0);
  expect(await readCommands({ inputs: [join(cwd, "compile_commands.jsonl")] })).toHaveLength(1);
});
