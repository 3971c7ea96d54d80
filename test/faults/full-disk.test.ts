import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, readdirSync, rmSync, statSync, truncateSync, writeFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { tool } from "../../scripts/system-tools.js";
import { openStore } from "../../store/open.ts";
import { database, edgesOf, project } from "../support/project.ts";
import { graphOf, inService } from "./setting.ts";

const SIZE = 4 << 20;
const PAGE = 4096;

/** A real file system of 4 MB at `path`, for commands that run under `enter`. This process sees it at `outside`. */
async function smallDisk() {
  const path = project();
  const script = `"$0" -t tmpfs -o size=${SIZE} none "$1" && echo mounted && read _`;
  const holder = spawn(tool("unshare"), ["-rm", "sh", "-c", script, tool("mount"), path], {
    stdio: ["pipe", "pipe", "inherit"],
  });
  onTestFinished(() => holder.stdin.end());
  const [greeting] = await Promise.race([once(holder.stdout, "data"), once(holder, "exit")]);
  expect(String(greeting), "this test needs user namespaces").toBe("mounted\n");
  const outside = `/proc/${holder.pid}/root${path}`;
  const filler = `${outside}/filler`;
  return {
    path,
    outside,
    enter: (cwd) => [
      "nsenter",
      "-t",
      `${holder.pid}`,
      "-U",
      "-m",
      "--preserve-credentials",
      "env",
      "-C",
      cwd,
    ],
    fill(room = 0) {
      expect(() => writeFileSync(filler, Buffer.alloc(SIZE + 1))).toThrow("ENOSPC");
      truncateSync(filler, statSync(filler).size - room);
    },
    empty: () => rmSync(filler),
  };
}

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

/** Bolt's FAILURE message, in one chunk. */
function failure(code, message) {
  const text = (value) => Buffer.concat([Buffer.from([0xd0, value.length]), Buffer.from(value)]);
  const fields = ["neo4j_code", code, "code", code, "message", message].map(text);
  const body = Buffer.concat([Buffer.from([0xb1, 0x7f, 0xa3]), ...fields]);
  return Buffer.concat([Buffer.from([body.length >> 8, body.length & 255]), body, Buffer.alloc(2)]);
}

// A Neo4j of its own on a small disk would take a minute to start and restart. So the relay answers a commit in the
// middle of the load with the error that Neo4j 5.26 gives there.
test("a full disk under Neo4j is explained, and the old graph is there after its restart", async () => {
  const { edit, run, relay, graph, expectRecovery } = await inService("neo4j");
  const commit = Buffer.from([0, 2, 0xb0, 0x12, 0, 0]);
  let isFull = false;
  relay.onRequest = (bytes, client) => {
    isFull ||= bytes.includes("CREATE (from)-[:INCLUDES");
    if (!isFull || !bytes.includes(commit)) return;
    client.write(
      failure("Neo.DatabaseError.Transaction.TransactionLogError", "Could not append transaction to log."),
    );
    throw new Error("closes the connection, with the commit not passed on");
  };
  edit(1);
  expect(await run("ingest")).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/error\[store-failed\].*Could not append.*disk is full/s),
  });
  relay.onRequest = () => undefined;
  relay.set("up");
  expect(await graph()).toEqual(graphOf(0));
  await expectRecovery(1);
});
