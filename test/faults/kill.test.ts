import { readdirSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import fc from "fast-check";
import { expect, test } from "vitest";
import { soon } from "../support/waiting.ts";
import { graphOf, injecting, inService, STORES } from "./setting.ts";

const RUNS = Number(process.env.RUNS ?? 3);

test.each(STORES)("kill -9 at random moments leaves a whole graph in the %s store", async (kind) => {
  const { edit, start, graph, expectRecovery } = await inService(kind);
  let duration = 500;
  const shares = fc.sample(fc.noBias(fc.integer({ min: 30, max: 100 })), RUNS);
  for (const [before, share] of shares.entries()) {
    edit(before + 1);
    const { child, ended } = start(["ingest", "--engine", before % 2 ? "scan" : "compiler"]);
    await setTimeout((duration * share) / 100);
    child.kill("SIGKILL");
    await ended;
    expect([graphOf(before), graphOf(before + 1)]).toContainEqual(await graph());
    const startedAt = performance.now();
    await expectRecovery(before + 1);
    duration = performance.now() - startedAt;
  }
});

test("kill -9 in the middle of writing the cache or the snapshot leaves a draft, which the next run clears", async () => {
  const { edit, start, graph, leftovers, expectRecovery } = await inService();
  const killedAt = async (calls) => {
    await start(["ingest"], injecting(calls, "error=EIO:signal=KILL")).ended;
    expect(await graph()).toEqual(graphOf(0));
    return leftovers();
  };
  edit(1);
  expect(await killedAt("/^rename")).toEqual([expect.stringMatching(/^ingest\.cache\./)]);
  expect(await killedAt("fsync")).toEqual([expect.stringMatching(/^graph\.snapshot\./)]);
  await expectRecovery(1);
});

test("an ingest with nothing to store still clears what killed writers left", async () => {
  const { start, run, folder, leftovers } = await inService();
  await start(["check", "common.h"], injecting("/^rename", "error=EIO:signal=KILL")).ended;
  await start(["merge", folder], injecting("fsync", "error=EIO:signal=KILL")).ended;
  expect((await leftovers()).join()).toMatch(/check\.cache.*graph\.snapshot/);
  expect((await run("ingest")).stderr).toContain("Up to date");
  expect(await leftovers()).toEqual([]);
});

test.each([
  ["load", "CREATE (from)-[:INCLUDES", 0],
  ["clearing of the old graph", "MATCH (node:Unit {generation", 1],
])(
  "kill -9 in the middle of Neo4j's %s leaves half a generation, which the next run clears",
  async (_, moment, version) => {
    const { edit, start, relay, graph, leftovers, expectRecovery } = await inService("neo4j");
    edit(1);
    const held = relay.hold(moment);
    const { child, ended } = start(["ingest"]);
    await held;
    child.kill("SIGKILL");
    await ended;
    relay.set("up");
    expect([await graph(), (await leftovers()).length]).toEqual([graphOf(version), 1]);
    await expectRecovery(1);
  },
);

test("a temporary folder is left to a run that is alive, and cleared once that is killed", async () => {
  const { edit, start, run, env, hang, hanging, release, expectRecovery } = await inService();
  edit(1);
  hang();
  const { child, ended } = start(["ingest", "-j1"]);
  await soon(hanging).toHaveLength(2);
  const folders = readdirSync(env.TMPDIR);
  await run("ingest", "nowhere");
  expect([folders.length, readdirSync(env.TMPDIR)]).toEqual([2, folders]);
  child.kill("SIGKILL");
  await ended;
  release();
  await expectRecovery(1);
});
