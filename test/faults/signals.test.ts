import { createWriteStream } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { expect, test } from "vitest";
import { soon } from "../support/waiting.ts";
import { graphOf, injecting, inService } from "./setting.ts";

test("a signal leaves no compiler and no temporary file, and the graph as it was", async () => {
  const { edit, start, hang, hanging, graph, leftovers } = await inService();
  edit(1);
  hang();
  for (const [signal, code, words] of [
    ["SIGINT", 130, ["ingest", "-j1"]],
    ["SIGTERM", 143, ["ingest", "-j1", "--engine", "scan", "--fresh"]],
    ["SIGHUP", 129, ["ingest", "-j1", "--watch"]],
    ["SIGINT", 130, ["check", "-j1", "common.h"]],
  ]) {
    const { child, ended } = start(words);
    await soon(() => hanging().length).toBeGreaterThanOrEqual(2);
    expect(await leftovers()).not.toEqual([]);
    // Again and again for a moment, as when npx passes on what the terminal has sent to both.
    for (let echo = 0; echo < 20 && child.kill(signal); echo++) await setTimeout(1);
    const { stderr } = await ended;
    // An echo may meet a process that has done all but exit.
    expect([code, signal], stderr).toContain(child.exitCode ?? child.signalCode);
    await soon(hanging).toEqual([]);
    expect([await graph(), await leftovers()]).toEqual([graphOf(0), []]);
  }
});

test("Ctrl-C ends a watch in the middle of a later ingest", async () => {
  const { edit, start, hang, hanging, graph, leftovers } = await inService();
  const { child, output, ended } = start(["ingest", "-j1", "--watch"]);
  await soon(() => output.stderr).toContain("Watching");
  hang();
  edit(1);
  await soon(hanging).toHaveLength(2);
  child.kill("SIGINT");
  expect((await ended).code).toBe(0);
  await soon(hanging).toEqual([]);
  expect([(await graph()).at(2), await leftovers()]).toEqual([graphOf(0).at(2), []]);
});

test("Ctrl-C while the snapshot is written lets the write end", async () => {
  const { edit, start, folder, store, graph, leftovers } = await inService();
  edit(1);
  for (const words of [["ingest"], ["merge", folder], ["check", "common.h"]]) {
    await start(words, injecting("fsync", "signal=INT")).ended;
    expect([await graph(), await leftovers()]).toEqual([graphOf(1), []]);
  }
  expect(await (await store.view()).checks()).toHaveLength(1);
});

test("Ctrl-C while Neo4j is loaded calls the load off, and clears it", async () => {
  const { edit, start, relay, graph, leftovers } = await inService("neo4j");
  edit(1);
  const held = relay.hold("CREATE (from)-[:INCLUDES");
  const { child, ended } = start(["ingest"]);
  const release = await held;
  child.kill("SIGINT");
  release();
  expect([(await ended).code, await graph(), await leftovers()]).toEqual([130, graphOf(0), []]);
});

test("Ctrl-C ends an ingest that waits for its input, and what has come so far replaces nothing", async () => {
  const { root, aside, start, graph } = await inService();
  const { child, ended } = start(["ingest", "-"], ["sh", "-c", 'exec "$@" <"$0"', `${aside}/pipe.c`]);
  const input = createWriteStream(`${aside}/pipe.c`);
  // More than a pipe holds, so the ingest is reading once this is through.
  await new Promise((resolve) =>
    input.write(`cd ${root} && ${aside}/gcc -c a.c\n${"\n".repeat(1 << 18)}`, resolve),
  );
  child.kill("SIGINT");
  expect([(await ended).code, await graph()]).toEqual([130, graphOf(0)]);
  input.destroy();
});
