import { expect, test } from "vitest";
import { BUILT_CLI, start } from "../../support/cli.ts";
import { snapshotOf } from "../../support/generated-graph.ts";
import { cypher, generationsOf, neo4jProject } from "../../support/neo4j.ts";
import { project as folder } from "../../support/project.ts";
import { relayTo } from "../../support/relay.ts";
import { serveStore } from "../../support/server.ts";
import { SAMPLE } from "../contract.ts";

const SMALL = snapshotOf({ "x.c": ["x.c>a.h"] });
const OTHER = snapshotOf({ "y.c": ["y.c>a.h", "a.h>b.h"], "z.c": ["z.c>a.h"] });
/** In the batch that writes edges, which comes after the files and before the unit sets. */
const MID_LOAD = "CREATE (from)-[:INCLUDES";

const current = async (store) => (await store.view()).snapshot();

/** As an ingest does it: the old graph is gone afterwards. */
async function replace(reopen, snapshot, changes = {}) {
  const store = await reopen(changes);
  await store.save(snapshot);
  await store.close();
}

/** A project that holds SMALL, with a relay to its database. */
async function loaded() {
  const target = await neo4jProject();
  await replace(target.reopen, SMALL);
  return { ...target, relay: await relayTo(target.options.store) };
}

test("a graph of many batches is loaded and cleared whole", async () => {
  const { store, reopen, project } = await neo4jProject();
  const [file] = SMALL.files;
  const files = Array.from({ length: 5_100 }, (_, id) => ({ ...file, id, path: `h${1e4 + id}.h` }));
  const includes = Array.from({ length: 10_500 }, (_, id) => {
    return { ...SMALL.includes[0], id, from: id >> 3, to: (id * 7) % files.length, line: id + 1 };
  });
  const wide = { ...SMALL, files, includes };
  await replace(reopen, wide);
  expect(await current(store)).toEqual(wide);
  await replace(reopen, SMALL);
  expect(await generationsOf(project)).toEqual([(await store.view()).generation]);
});

test("projects keep apart, and an empty one names the others", async () => {
  const first = await neo4jProject();
  const second = await neo4jProject(`!${first.project}'}) DETACH DELETE n //`);
  const empty = await neo4jProject();
  await replace(first.reopen, SAMPLE);
  await replace(second.reopen, OTHER);
  await replace(second.reopen, SMALL);
  expect([await current(first.store), await current(second.store)]).toEqual([SAMPLE, SMALL]);
  expect(await current(await empty.reopen({ store: second.store.location }))).toEqual(SMALL);
  await expect(empty.store.view()).rejects.toMatchObject({
    candidates: expect.arrayContaining([`--project ${second.project}`]),
  });
});

test("what others keep in the database is neither read nor deleted, even if it is tied to our nodes", async () => {
  const { store, reopen, project } = await loaded();
  await cypher(
    `MATCH (ours:File {project: $project, path: 'a.h'})
     CREATE (theirs:File {project: $project, path: 'a.h', name: 'a.h', id: 0, theirs: true})-[:INCLUDES]->(ours),
       (:Unit {project: $project, id: 0, theirs: true})-[:COMPILES]->(theirs)`,
    { project },
  );
  const view = await store.view();
  expect(await view.reach([0], "includedBy", {})).toEqual([[1]]);
  expect(await view.filesEndingWith("a.h")).toEqual([SMALL.files[0]]);
  await replace(reopen, OTHER);
  expect(
    await cypher(
      `MATCH (:Unit {project: $project, theirs: true})-[:COMPILES]->(:File {theirs: true})-[:INCLUDES]->(kept)
       RETURN labels(kept) AS labels, kept.path AS path, COUNT { (kept)--() } AS ties`,
      { project },
    ),
  ).toEqual([{ labels: ["FormerFile"], path: "a.h", ties: 1 }]);
});

test.each([
  ["before it has written all", MID_LOAD],
  ["just before its switch", "generation.number > project.serving"],
])("a load that a later one overtakes %s gives way", async (_, moment) => {
  const { store, reopen, project, relay } = await loaded();
  // Held before the transaction begins to run, so it has no lock.
  const held = relay.hold(moment);
  const slow = replace(reopen, OTHER, { store: relay.uri });
  const release = await held;
  await replace(reopen, SAMPLE);
  release();
  await slow;
  expect(await current(store)).toEqual(SAMPLE);
  expect(await generationsOf(project)).toEqual([(await store.view()).generation]);
});

test("loads and clearings at once leave one whole graph", async () => {
  const { store, reopen, project } = await neo4jProject();
  const graphs = [SMALL, OTHER, SAMPLE];
  for (let round = 0; round < 3; round++) {
    await Promise.all(graphs.map((graph) => replace(reopen, graph)));
    expect(graphs).toContainEqual(await current(store));
    expect(await generationsOf(project)).toEqual([(await store.view()).generation]);
  }
});

test("a batch whose receipt is lost is not written twice", async () => {
  const { store, reopen, project, relay } = await loaded();
  const commit = Buffer.from([0, 2, 0xb0, 0x12, 0, 0]);
  let stage = "loading";
  relay.onRequest = (bytes) => {
    if (stage === "loading" && bytes.includes(MID_LOAD)) stage = "sent";
    if (stage === "sent" && bytes.includes(commit)) stage = "committed";
  };
  relay.onAnswer = () => {
    if (stage !== "committed") return;
    stage = "cut";
    relay.set("up");
  };
  await replace(reopen, OTHER, { store: relay.uri });
  expect(stage).toBe("cut");
  expect(await current(store)).toEqual(OTHER);
  expect(await cypher("MATCH ({project: $project})-[i]->() RETURN count(i) AS edges", { project })).toEqual([
    { edges: OTHER.includes.length + OTHER.units.length },
  ]);
});

test("a load that Neo4j rejects says why, and leaves nothing", async () => {
  const { store, reopen, project } = await loaded();
  const tooLongToIndex = snapshotOf({ "x.c": [`x.c>${"a".repeat(9_000)}.h`] });
  const writer = await reopen();
  await expect(writer.save(tooLongToIndex)).rejects.toMatchObject({ problem: { code: "store-failed" } });
  await writer.close();
  expect(await current(store)).toEqual(SMALL);
  expect(await generationsOf(project)).toHaveLength(1);
});

test("a view of a graph that is half cleared gives no answer rather than a part of one", async () => {
  const { store, reopen, relay } = await loaded();
  const view = await store.view();
  const held = relay.hold("MATCH (node:Unit {generation");
  const replacing = replace(reopen, OTHER, { store: relay.uri });
  const release = await held;
  const questions = [
    () => view.selectFiles({}),
    () => view.filesEndingWith("a.h"),
    () => view.includesAt([1], "includes"),
    () => view.reach([1], "includes", {}),
    () => view.unitsCompiling([1]),
    () => view.snapshot(),
  ];
  for (const ask of questions)
    await expect(ask()).rejects.toMatchObject({ problem: { code: "graph-replaced" } });
  release();
  await replacing;
});

test.each([
  [
    "a GraphQL query",
    async ({ reopen, relay }) => {
      const { data } = await serveStore(await reopen({ store: relay.uri }));
      return data(
        '{ graph { units } file(path: "a.h") { includedBy(transitive: true) { nodes { path } } } }',
      );
    },
    { graph: { units: 2 }, file: { includedBy: { nodes: [{ path: "y.c" }, { path: "z.c" }] } } },
  ],
  [
    "an export",
    async ({ reopen, relay }) => {
      const { url } = await serveStore(await reopen({ store: relay.uri }));
      return (await (await fetch(`${url}export`)).json()).files.map(({ path }) => path);
    },
    ["a.h", "b.h", "y.c", "z.c"],
  ],
  [
    "a command",
    async ({ env, relay }) =>
      (await start([...BUILT_CLI, "who", "a.h", "-t", "--store", relay.uri], { cwd: folder(), env }).ended)
        .lines,
    ["y.c", "z.c"],
  ],
])("%s whose graph is cleared under it is answered from the new one alone", async (_, ask, expected) => {
  const target = await loaded();
  const held = target.relay.hold("MATCH (from)-[edge:INCLUDES");
  const answer = ask(target);
  const release = await held;
  await replace(target.reopen, OTHER);
  release();
  expect(await answer).toEqual(expected);
});
