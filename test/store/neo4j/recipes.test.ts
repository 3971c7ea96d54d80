import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { root } from "../../../scripts/project.js";
import { snapshotOf } from "../../support/generated-graph.ts";
import { cypher, neo4jProject } from "../../support/neo4j.ts";

const page = readFileSync(join(root, "docs/neo4j.md"), "utf8");
const RECIPES = [...page.matchAll(/^### ([^\n]+)\n[^#]*?```cypher\n(.*?)```/gms)].map(
  ([, ...parts]) => parts,
);

// x.c reaches b.h the long way round: only y.c's unit goes from a.h straight to b.h. z.c does not reach it at all.
const GRAPH = snapshotOf(
  {
    "x.c": ["x.c>a.h", "a.h>c.h", "c.h>b.h"],
    "y.c": ["y.c>a.h", "a.h>b.h", "y.c>gone.h"],
    "z.c": ["z.c>a.h"],
  },
  { "gone.h": { missing: true }, "c.h": { system: true } },
);

const EXPECTED = {
  "Direct includers": [
    { path: "a.h", line: 5, units: 1 },
    { path: "c.h", line: 3, units: 1 },
  ],
  "The units that reach a file": [
    { source: "x.c", object: "build/x.c.o" },
    { source: "y.c", object: "build/y.c.o" },
  ],
  "The headers in most units": [
    { path: "a.h", units: 3 },
    { path: "b.h", units: 2 },
    { path: "gone.h", units: 1 },
  ],
  "Missing headers": [{ header: "gone.h", path: "y.c", line: 6 }],
  "Possible includers at any depth": ["a.h", "c.h", "x.c", "y.c", "z.c"].map((path) => ({ path })),
  "A shortest chain within one unit": [{ object: "build/x.c.o", chain: ["x.c", "a.h", "c.h", "b.h"] }],
};

let project;
beforeAll(async () => {
  const target = await neo4jProject();
  project = target.project;
  // Twice, so that an old generation is there too.
  await target.store.save(GRAPH);
  await target.store.save(GRAPH);
});

test("every Cypher block of the manual is a recipe with an expected answer", () => {
  expect(RECIPES.map(([name]) => name)).toEqual(Object.keys(EXPECTED));
  expect(page.match(/```cypher/g)).toHaveLength(RECIPES.length);
});

test.each(RECIPES)("the recipe: %s", async (name, query) => {
  expect(await cypher(query, { project, path: "b.h", source: "x.c" })).toEqual(EXPECTED[name]);
});
