import { appendFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { withChecks } from "../../graph/checks.ts";
import { hasUnit } from "../../graph/unit-set.ts";
import { neighboursOf } from "../../queries/explorer/neighbours.ts";
import { treeRows } from "../../queries/explorer/tree-rows.ts";
import { openStore } from "../../store/open.ts";
import { generatedGraph, reachByBruteForce, snapshotOf } from "../support/generated-graph.ts";
import { ingestIn, project, write } from "../support/project.ts";
import { serveSnapshot } from "../support/server.ts";

const directions = fc.constantFrom("includes", "includedBy");
const RUNS = { numRuns: 40 };

async function viewOf(snapshot) {
  const store = await openStore({ store: project() });
  await store.save(snapshot);
  return store.view();
}

/** a.h reaches c.h only in a graph that merges the two units. */
const TWO_UNITS = snapshotOf({
  "src/one.c": ["src/one.c>inc/a.h", "inc/a.h>inc/b.h", "inc/b.h>lib/d.h", "lib/d.h>inc/b.h"],
  "src/two.c": ["src/two.c>inc/b.h", "inc/b.h>lib/c.h"],
});

describe("neighbours", () => {
  test("are what a search in each unit's own graph finds, each at its least distance", () =>
    fc.assert(
      fc.asyncProperty(generatedGraph, fc.nat(), directions, async (snapshot, pick, direction) => {
        const start = snapshot.files[pick % snapshot.files.length];
        const { items } = await neighboursOf(await viewOf(snapshot), start, direction, { depth: 3 });
        for (const depth of [1, 2, 3]) {
          const found = items.filter((it) => it.distance <= depth).map((it) => it.file.id);
          const expected = [start.id, ...reachByBruteForce(snapshot, start.id, direction, { depth })];
          expect(new Set(found)).toEqual(new Set(expected));
        }
      }),
      RUNS,
    ));

  const around = async (options) => {
    const { data } = await serveSnapshot(TWO_UNITS);
    const { file } = await data(`{ file(path: "a.h") { neighbours(direction: includes, ${options}) {
      hiddenCount nodes { file { name } via bridgedFrom furtherCount } } } }`);
    const { hiddenCount, nodes } = file.neighbours;
    return { hiddenCount, rows: nodes.map((it) => [it.file.name, it.via, it.bridgedFrom, it.furtherCount]) };
  };

  test("an expanded file shows only what the units that came to it went on to", async () => {
    expect((await around(`expand: ["inc/b.h"]`)).rows).toEqual([
      ["a.h", [], null, 1],
      ["b.h", [0], null, 1],
      ["d.h", [1], null, 1],
    ]);
  });

  test("a path through a hidden file is bridged, and the file is counted", async () => {
    expect(await around(`depth: 2, filter: { include: ["lib"] }`)).toEqual({
      hiddenCount: 1,
      rows: [
        ["a.h", [], null, 0],
        ["d.h", [], 0, 0],
      ],
    });
  });
});

test("each row of a tree has the children that some one unit went on to", () =>
  fc.assert(
    fc.asyncProperty(generatedGraph, fc.nat(), directions, async (snapshot, pick, direction) => {
      const start = snapshot.files[pick % snapshot.files.length];
      const view = await viewOf(snapshot);
      const rowsWith = async (open) => (await treeRows(view, start, direction, { open })).items;
      const rows = await rowsWith((await rowsWith([])).map((row) => row.key));
      const near = direction === "includes" ? "from" : "to";
      const executed = (edges) => snapshot.units.some(({ id }) => edges.every((it) => hasUnit(it.units, id)));
      const expected = rows.map(({ key, file, cycle }) => {
        const path = key.split(".").map((id) => snapshot.includes[id]);
        const onward = snapshot.includes.filter((it) => it[near] === file.id && executed([...path, it]));
        return [executed(path), cycle ? 0 : onward.length, path.some((it) => it[near] === file.id)];
      });
      expect(rows.map((row) => [true, row.childCount, row.cycle])).toEqual(expected);
    }),
    RUNS,
  ));

test("folders are linked by the includes between them, in all units or in one", async () => {
  const { data } = await serveSnapshot(TWO_UNITS);
  const answer = await data(`{
    all: folderGraph { nodes { path files inputBytes links { to includes } } }
    one: folderGraph(unit: 1) { nodes { links { to includes } } }
    includesBetween(from: ["inc/"], to: ["lib/", "inc/b.h"], unit: 0) { nodes { from { name } to { name } } }
  }`);
  expect(answer.all.nodes).toEqual([
    { path: "inc/", files: 2, inputBytes: 300, links: [{ to: 1, includes: 2 }] },
    { path: "lib/", files: 2, inputBytes: 200, links: [{ to: 0, includes: 1 }] },
    { path: "src/", files: 2, inputBytes: 200, links: [{ to: 0, includes: 2 }] },
  ]);
  expect(answer.one.nodes.map((it) => it.links)).toEqual([
    [{ to: 1, includes: 1 }],
    [],
    [{ to: 0, includes: 1 }],
  ]);
  expect(answer.includesBetween.nodes.map((it) => `${it.from.name}>${it.to.name}`)).toEqual([
    "a.h>b.h",
    "b.h>d.h",
  ]);
});

test("a folder tells of the missing headers that it asks for and of its verdicts", async () => {
  const snapshot = snapshotOf(
    { "src/a.c": ["src/a.c>inc/a.h", "src/a.c>gen/b.h"] },
    { "gen/b.h": { missing: true } },
  );
  const { data } = await serveSnapshot(withChecks(snapshot, [{ path: "inc/a.h", verdict: "broken" }]));
  expect(
    (await data("{ folderGraph { nodes { path missingIncludes verdicts } } }")).folderGraph.nodes,
  ).toEqual([
    { path: "inc/", missingIncludes: 0, verdicts: ["broken"] },
    { path: "src/", missingIncludes: 1, verdicts: [] },
  ]);
});

describe("an excerpt", () => {
  const TEXT = '/* café */\r\nint one;\r\n#include "a.h"\r\nint two;\r\n';
  const served = async (content) => {
    const root = project({ "a.c": content, "a.h": "" });
    const server = await serveSnapshot(await ingestIn(root, ["gcc -nostdinc -c a.c"]));
    const query = (around) => `{ file(path: "a.h") { incoming { nodes {
      excerpt(around: ${around}) { firstLine lines changed } } } } }`;
    const excerpt = async () => (await server.data(query(3))).file.incoming.nodes[0].excerpt;
    return { root, excerpt, refusal: (around) => server.error(query(around)) };
  };

  test.each([
    ["UTF-8 with a mark", Buffer.from(`\uFEFF${TEXT}`)],
    ["Latin-1", Buffer.from(TEXT, "latin1")],
  ])("has the lines around the directive, from %s", async (_, bytes) => {
    expect(await (await served(bytes)).excerpt()).toEqual({
      firstLine: 1,
      lines: ["/* café */", "int one;", '#include "a.h"', "int two;"],
      changed: false,
    });
  });

  test("is read from UTF-16 too", async () => {
    const { root, excerpt } = await served(TEXT);
    write(root, { "a.c": Buffer.from(`\uFEFF${TEXT}`, "utf16le") });
    expect((await excerpt()).lines[0]).toBe("/* café */");
  });

  test("says that the file has changed, and is null once it is gone or leads elsewhere", async () => {
    const { root, excerpt, refusal } = await served(TEXT);
    expect((await refusal(21)).code).toBe("bad-argument");
    appendFileSync(join(root, "a.c"), "int three;\n");
    expect((await excerpt()).changed).toBe(true);
    write(root, { "a.c": "some\nother\nkind of file\n" });
    expect(await excerpt()).toBeNull();
    rmSync(join(root, "a.c"));
    expect(await excerpt()).toBeNull();
    write(root, { "outside.c": TEXT, "a.c": { link: "outside.c" } });
    expect(await excerpt()).toBeNull();
  });
});
