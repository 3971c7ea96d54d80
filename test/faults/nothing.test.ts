// What yields nothing, or only a part, does not take the place of a good graph.

import { readFileSync, renameSync } from "node:fs";
import { expect, test } from "vitest";
import { openStore } from "../../store/open.ts";
import { snapshotOf } from "../support/generated-graph.ts";
import { project, write } from "../support/project.ts";
import { soon } from "../support/waiting.ts";
import { graphOf, inService } from "./setting.ts";

async function storeOf(snapshot) {
  const folder = project();
  await (await openStore({ store: folder })).save(snapshot);
  return folder;
}

test("an ingest, an import or a merge that yields nothing exits with 2, and keeps the graph", async () => {
  const { root, aside, folder, run } = await inService();
  const before = readFileSync(`${folder}/graph.snapshot`);
  const one = snapshotOf({ "x.c": [] });
  const exported = (units) =>
    JSON.stringify({ formatVersion: 1, root, files: [{ path: "a.c" }], units, includes: [] });
  write(aside, {
    "empty.json": "[]",
    "links.json": JSON.stringify([{ directory: root, command: "gcc a.o -o app" }]),
    "no-units.json": exported([]),
    "failed.json": exported([{ id: 0, source: "a.c", status: "failed" }]),
  });
  const attempts = [
    ...["empty", "links", "no-units", "failed"].map((name) => ["ingest", `${aside}/${name}.json`]),
    ["ingest", "--compiler", "gcc=no-such-gcc"],
    ["ingest", "--shard", "1/1000"],
    ["merge", await storeOf({ ...one, units: [{ ...one.units[0], status: "failed" }] })],
  ];
  for (const words of attempts) {
    const { code, stderr } = await run(...words);
    expect([words, code, stderr]).toEqual([words, 2, expect.stringContaining("error[nothing-ingested]")]);
  }
  expect(readFileSync(`${folder}/graph.snapshot`)).toEqual(before);
});

test("a watch keeps the graph while every unit fails", async () => {
  const { aside, edit, start, graph } = await inService();
  const { child, output, ended } = start(["ingest", "--watch"]);
  await soon(() => output.stderr).toContain("Watching");
  renameSync(`${aside}/gcc`, `${aside}/gone`);
  edit(1);
  await soon(() => output.stderr).toMatch(
    /nothing-ingested.*is not installed.*The last graph stays in service/s,
  );
  expect(await graph()).toEqual(graphOf(0));
  child.kill("SIGINT");
  expect((await ended).code).toBe(0);
});

test("merge refuses shards that are lacking or repeated, also after an export, unless --partial allows the first", async () => {
  const { aside, run, graph, store } = await inService();
  const [first, second, copy] = ["first", "second", "copy"].map((name) => `${aside}/${name}`);
  await run("ingest", "--shard", "1/2", "--store", first);
  await run("ingest", "--shard", "2/2", "--store", second);
  await run("export", "--store", second, "-o", `${copy}.json`);
  await run("ingest", `${copy}.json`, "--store", copy);
  expect(await run("merge", copy)).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/shards-missing.*1\/2/),
  });
  expect(await run("merge", first, second, copy)).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/shards-repeated.*2\/2/),
  });
  expect(await graph()).toEqual(graphOf(0));
  const part = { ...snapshotOf({ "x.c": [] }), shards: { indexes: [1], count: 2 } };
  expect((await run("merge", await storeOf(part), "--partial")).code).toBe(0);
  expect(await (await store.view()).diagnostics()).toMatchObject([{ code: "shards-missing" }]);
});

test("a part of the graph that was put in its place does not pass for up to date", async () => {
  const { aside, run, graph, expectRecovery } = await inService();
  await run("export", "--exclude", "common.h", "-o", `${aside}/part.json`);
  await run("ingest", `${aside}/part.json`);
  expect(await graph()).toEqual(graphOf(0).slice(0, -1));
  await expectRecovery(0);
});
