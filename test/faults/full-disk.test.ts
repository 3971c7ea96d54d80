import { cpSync, readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { openStore } from "../../store/open.ts";
import { database, edgesOf } from "../support/project.ts";
import { smallDisk } from "../support/small-disk.ts";
import { graphOf, inService } from "./setting.ts";

const PAGE = 4096;

test("a full disk under the store keeps the graph, whether none or a part of the new one fits", async () => {
  const { root, aside, folder, edit, start } = await inService();
  const disk = await smallDisk();
  cpSync(folder, disk.outside, { recursive: true });
  const before = readdirSync(disk.outside);
  const ingest = () => start(["ingest", "--store", disk.path], disk.enter(root)).ended;
  const graph = async () =>
    edgesOf(await (await (await openStore({ store: disk.outside })).view()).snapshot());
  edit(1);
  // The long flag makes the snapshot several pages long.
  database(root, [`${aside}/gcc -c a.c -DLONG=${"x".repeat(20 * PAGE)}`, `${aside}/gcc -c b.c`]);
  for (const room of [0, 8 * PAGE]) {
    disk.fill(room);
    expect(await ingest()).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/error\[store-not-written\].*no space left.*make room/s),
    });
    disk.empty();
    expect([await graph(), readdirSync(disk.outside)]).toEqual([graphOf(0), before]);
  }
  expect([(await ingest()).code, await graph()]).toEqual([0, graphOf(1)]);
});

test("a full disk under the cache costs a warning, and the older cache misleads no later run", async () => {
  const { root, folder, edit, start, graph } = await inService("neo4j");
  const disk = await smallDisk();
  cpSync(folder, disk.outside, { recursive: true });
  const ingest = () => start(["ingest"], disk.enter(root), { XDG_CACHE_HOME: disk.path }).ended;
  disk.fill();
  edit(1);
  expect(await ingest()).toMatchObject({
    code: 0,
    stderr: expect.stringContaining("warning[cache-not-written]"),
  });
  expect(await graph()).toEqual(graphOf(1));
  expect(readdirSync(disk.outside, { recursive: true }).join()).not.toContain(".tmp");
  // The cache now fits the sources again, and the store does not.
  edit(0);
  disk.empty();
  expect([(await ingest()).code, await graph()]).toEqual([0, graphOf(0)]);
});

test("a full temporary folder stops the run, and nothing that was cut short is kept", async () => {
  const { root, edit, start, store, graph, expectRecovery } = await inService();
  const disk = await smallDisk();
  disk.fill();
  edit(1);
  for (const words of [["ingest"], ["ingest", "--engine", "scan"], ["check", "common.h"]]) {
    expect(await start(words, disk.enter(root), { TMPDIR: disk.path }).ended).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/error\[temporary-folder-unusable\].*full.*TMPDIR/s),
    });
  }
  expect([await graph(), await (await store.view()).checks()]).toEqual([graphOf(0), []]);
  expect(readdirSync(disk.outside)).toEqual(["filler"]);
  await expectRecovery(1);
});
