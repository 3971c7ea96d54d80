import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { freePort } from "../../scripts/neo4j/launch.js";
import { root } from "../../scripts/project.js";
import { openStore } from "../../store/open.ts";
import { SAMPLE } from "../store/contract.ts";
import { start } from "../support/cli.ts";
import { snapshotOf } from "../support/generated-graph.ts";
import { project } from "../support/project.ts";
import { relayTo } from "../support/relay.ts";
import { denseGraph, serveStore } from "../support/server.ts";
import { smallDisk } from "../support/small-disk.ts";

const password = `-a "b" \\ #c`;
const launcher = (data, NEO4J_URI, before = []) =>
  start([...before, process.execPath, join(root, "scripts/neo4j/main.js"), "--small", "--data", data], {
    cwd: data,
    env: { NEO4J_URI, NEO4J_PASSWORD: password },
  });

async function launched(disk, uri) {
  const server = launcher(disk.path, uri, disk.enter(disk.path));
  await vi.waitUntil(() => server.output.stdout || server.child.exitCode !== null, { timeout: 400_000 });
  expect(server.output.stdout, server.output.stderr).toBe(`Neo4j is ready at ${uri}\n`);
  return server;
}

test("`npm run neo4j` serves, and neither a crash in mid-load nor a full disk loses the old graph", {
  timeout: 900_000,
}, async () => {
  const disk = await smallDisk(64 << 20);
  const uri = `bolt://127.0.0.1:${await freePort()}`;
  const open = (store, changes = {}) => openStore({ store, username: "neo4j", password, ...changes });
  const first = await launched(disk, uri);
  expect(readFileSync(join(disk.outside, "conf/neo4j.conf"), "utf8")).toContain(
    "dbms.usage_report.enabled=false",
  );
  expect(await launcher(project(), uri).ended).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("EADDRINUSE"),
  });

  // Both find the database empty, and migrate it at once.
  const relay = await relayTo(uri);
  const [store, writer] = [await open(uri), await open(relay.uri)];
  await Promise.all([store.save(SAMPLE), writer.save(SAMPLE)]);
  const { error, data: ask } = await serveStore(store);
  const held = relay.hold("CREATE (from)-[:INCLUDES");
  const saving = writer.save(snapshotOf({ "x.c": ["x.c>a.h"] })).catch((failure) => failure);
  const release = await held;
  process.kill(-first.child.pid, "SIGKILL");
  release();
  expect(await saving).toMatchObject({ problem: { code: "store-unreachable" } });
  expect(await error("{ graph { files } }")).toMatchObject({ code: "store-unreachable" });
  await writer.close();

  const second = await launched(disk, uri);
  expect(await ask("{ graph { files } }")).toEqual({ graph: { files: 7 } });
  expect(await (await store.view()).snapshot()).toEqual(SAMPLE);

  // Large enough that the disk fills in the middle of a transaction.
  disk.fill(100_000);
  await expect(store.save(denseGraph(120))).rejects.toMatchObject({
    problem: { code: "store-failed", remedy: expect.stringMatching(/disk is full.*kill -9/) },
  });
  expect(await second.ended).toMatchObject({ code: 2, stderr: expect.stringMatching(/killed.*make room/) });
  disk.empty();

  const third = await launched(disk, uri);
  const reader = await open(uri);
  expect(await (await reader.view()).snapshot()).toEqual(SAMPLE);
  await store.save(denseGraph(3));
  expect(await ask("{ graph { files } }")).toEqual({ graph: { files: 4 } });
  const guesser = await open(uri, { password: "neo4j" });
  await expect(guesser.view()).rejects.toMatchObject({ problem: { code: "store-login-failed" } });
  await Promise.all([store.close(), reader.close(), guesser.close()]);
  third.child.kill("SIGINT");
  const { code, stdout, stderr } = await third.ended;
  expect([code, (stdout + stderr).includes(password)]).toEqual([0, false]);
  expect(await freePort("127.0.0.1", Number(new URL(uri).port))).toBe(Number(new URL(uri).port));
});

test("the launcher listens on nothing but loopback", async () => {
  expect(await launcher(project(), "bolt://0.0.0.0:7687").ended).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("only on loopback"),
  });
});
