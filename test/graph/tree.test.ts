import fc from "fast-check";
import { expect, test } from "vitest";
import { adjacencyOf } from "../../graph/adjacency.ts";
import { includeTree } from "../../graph/tree.ts";
import { unitIds } from "../../graph/unit-set.ts";
import { generatedGraph, reachByBruteForce, snapshotOf } from "../support/generated-graph.ts";

test("every path was executed by one unit, and every edge on such a path is shown", () => {
  fc.assert(
    fc.property(
      generatedGraph,
      fc.nat(),
      fc.constantFrom("includes", "includedBy"),
      (snapshot, pick, direction) => {
        const start = pick % snapshot.files.length;
        const shown = new Set();
        const walk = (node, units) => {
          for (const child of node.children) {
            const still = unitIds(child.include.units).filter((unit) => units.includes(unit));
            expect(still).not.toEqual([]);
            shown.add(child.include.id);
            walk(child, still);
          }
        };
        walk(includeTree(adjacencyOf(snapshot, direction), start, direction), [...snapshot.units.keys()]);
        const reached = snapshot.units.map(({ id }) => [
          start,
          ...reachByBruteForce(snapshot, start, direction, { unit: id }),
        ]);
        const near = direction === "includes" ? "from" : "to";
        const expected = snapshot.includes.filter((edge) =>
          unitIds(edge.units).some((unit) => reached[unit].includes(edge[near])),
        );
        expect(shown).toEqual(new Set(expected.map((edge) => edge.id)));
      },
    ),
  );
});

test("a cycle, a repeat and the limit of depth are each marked", () => {
  const snapshot = snapshotOf({ "s.c": ["s.c>a.h", "s.c>b.h", "a.h>b.h", "b.h>c.h", "c.h>b.h"] });
  const outline = (node) => [
    `${snapshot.files[node.file].path} ${node.closed}`,
    ...node.children.flatMap(outline),
  ];
  const tree = (options) => outline(includeTree(adjacencyOf(snapshot, "includes"), 3, "includes", options));
  expect(tree({})).toEqual(["s.c null", "a.h null", "b.h repeat", "b.h null", "c.h null", "b.h cycle"]);
  expect(tree({ depth: 1 })).toEqual(["s.c null", "a.h limit", "b.h limit"]);
});
