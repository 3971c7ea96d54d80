import { setTimeout } from "node:timers/promises";
import { expect, test } from "vitest";
import { database, project } from "../support/project.ts";
import { soon } from "../support/waiting.ts";
import { graphOf, injecting, inService, STORES } from "./setting.ts";

function otherProject() {
  const root = project({ "x.c": '#include "x.h"\n', "x.h": "" });
  return [database(root, ["gcc -c x.c"]), "--root", root];
}
const OTHER = ["x.c:1 -> x.h"];

test.each(STORES)(
  "ingests at once into the %s store all succeed, and a reader sees only whole graphs",
  async (kind) => {
    const { edit, run, graph, leftovers, expectRecovery } = await inService(kind);
    edit(1);
    const runs = Promise.all([
      run("ingest"),
      run("ingest", ...otherProject()),
      run("ingest", "--engine", "scan"),
    ]);
    while (!(await Promise.race([runs, setTimeout(20)])))
      expect([graphOf(0), graphOf(1), OTHER]).toContainEqual(await graph());
    expect((await runs).map(({ code, stderr }) => (code === 0 ? 0 : stderr))).toEqual([0, 0, 0]);
    expect([graphOf(1), OTHER]).toContainEqual(await graph());
    expect(await leftovers()).toEqual([]);
    // The cache may be that of one run, and the graph that of another.
    await expectRecovery(1);
  },
);

test("a check that is about to rename its snapshot does not undo an ingest that ends meanwhile", async () => {
  const { edit, start, run, graph, leftovers } = await inService();
  const check = start(["check", "common.h"], injecting("fsync", "signal=STOP"));
  await soon(async () => (await leftovers()).join()).toContain("graph.snapshot");
  edit(1);
  expect((await run("ingest")).code).toBe(0);
  const waking = setInterval(() => check.child.exitCode ?? process.kill(-check.child.pid, "SIGCONT"), 50);
  const { stderr } = await check.ended.finally(() => clearInterval(waking));
  expect([stderr, await graph(), await leftovers()]).toEqual([
    expect.stringContaining("graph-replaced"),
    graphOf(1),
    [],
  ]);
});

test("a check does not overtake an ingest that is loading into Neo4j", async () => {
  const { edit, start, relay, store, graph, leftovers } = await inService("neo4j");
  const { summary } = await store.view();
  edit(1);
  const held = relay.hold("generation.number > project.serving");
  const { ended } = start(["ingest"]);
  const release = await held;
  expect(await store.addChecks(summary, [{ path: "common.h", verdict: "self_contained" }])).toBe(true);
  release();
  expect([(await ended).code, await graph(), await leftovers()]).toEqual([0, graphOf(1), []]);
});
