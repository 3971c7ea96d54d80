import { beforeAll, expect, test } from "vitest";
import { candidatesQuery, QUERIES } from "../../../store/neo4j/queries.ts";
import { snapshotOf } from "../../support/generated-graph.ts";
import { cypher, neo4jProject, runCypher } from "../../support/neo4j.ts";
import { SAMPLE } from "../contract.ts";

const PARAMETERS = {
  ...{ generation: "", ids: [0n], name: "", suffix: "", status: "", prefixes: [""] },
  ...{ source: null, header: null, system: null, missing: null, verdict: null },
};

async function operatorsOf(query) {
  const all = (plan) => [plan.operatorType, ...plan.children.flatMap(all)];
  return all((await runCypher(`EXPLAIN ${query}`, PARAMETERS)).summary.plan).join(" ");
}

beforeAll(async () => (await neo4jProject()).store.save(SAMPLE));

test.each(Object.entries(QUERIES))("the query for %s runs on indexes", async (_, query) => {
  const operators = await operatorsOf(query);
  expect(operators).toMatch(/IndexSeek/);
  expect(operators).not.toMatch(/Scan|CartesianProduct/);
});

test.each([
  ["includes", null],
  ["includedBy", null],
  ["includes", 2],
  ["includedBy", 3],
])("reaching along %s to depth %s is a pruning breadth-first search", async (direction, depth) => {
  const operators = await operatorsOf(candidatesQuery(direction, depth));
  expect(operators).toContain("VarLengthExpand(Pruning,BFS");
  expect(operators).not.toMatch(/Scan/);
});

test("a graph with 2^40 paths is searched", async () => {
  const ladder = Array.from({ length: 40 }, (_, step) =>
    ["a>a", "a>b", "b>a", "b>b"].map((pair) => `${pair[0]}${step}.h>${pair[2]}${step + 1}.h`),
  );
  const snapshot = snapshotOf({ "x.c": ["x.c>a0.h", "x.c>b0.h", ...ladder.flat()] });
  const { store } = await neo4jProject();
  await store.save(snapshot);
  const view = await store.view();
  const source = snapshot.units[0].source;
  expect((await view.reach([source], "includes", {}))[0]).toHaveLength(82);
  expect((await view.reach([source], "includes", { depth: 30 }))[0]).toHaveLength(60);
});

test("the migrations are recorded, and constrain only includemap's own labels", async () => {
  expect(await cypher("MATCH (m:IncludemapMigration) RETURN m.version AS version")).toEqual([{ version: 1 }]);
  const constraints = await cypher("SHOW CONSTRAINTS WHERE name STARTS WITH 'includemap_'");
  expect(constraints.flatMap(({ labelsOrTypes }) => labelsOrTypes).sort()).toEqual([
    "IncludemapGeneration",
    "IncludemapMigration",
    "IncludemapProject",
  ]);
});
