import fc from "fast-check";
import { expect, test } from "vitest";
import { components } from "../../graph/components.ts";
import { smallestCut } from "../../graph/routes/cut.ts";
import { cyclesOf } from "../../graph/routes/cycles.ts";
import { waysAmong } from "../../graph/routes/ways.ts";
import { unitIds, unitSetOf } from "../../graph/unit-set.ts";
import { closure, simplePaths, smallestHittingSet, unitGraphs } from "../support/brute-force.ts";
import { generatedGraph, snapshotOf } from "../support/generated-graph.ts";
import { fileOf } from "../support/project.ts";

const idsOf = (edges) => edges.map(({ id }) => id);
const everyUnit = (snapshot) => unitSetOf(idsOf(snapshot.units));
const executing = (graphs, path) =>
  [...graphs.keys()].filter((unit) => path.every((id) => idsOf(graphs[unit]).includes(id)));
const shortestOf = (paths) => paths.filter((path) => paths.every((other) => other.length >= path.length));

function forPairs(check) {
  fc.assert(
    fc.property(generatedGraph, fc.nat(), (snapshot, pick) => {
      const graphs = unitGraphs(snapshot);
      for (const { id } of snapshot.files) check(snapshot, graphs, pick % snapshot.files.length, id);
    }),
  );
}

test("the chains are each unit's shortest paths, shortest first, with the units that executed them", () => {
  forPairs((snapshot, graphs, from, to) => {
    const expected = new Set(graphs.flatMap((edges) => shortestOf(simplePaths(edges, from, to))).map(String));
    const chains = [...waysAmong(snapshot.includes, from, to, everyUnit(snapshot)).chains()];
    expect(chains.map(({ steps }) => String(idsOf(steps))).sort()).toEqual([...expected].sort());
    expect(chains.map(({ units }) => unitIds(units))).toEqual(
      chains.map(({ steps }) => executing(graphs, idsOf(steps))),
    );
    const lengths = chains.map(({ steps }) => steps.length);
    expect(lengths).toEqual(lengths.toSorted((left, right) => left - right));
  });
});

test("the routes are the edges that lie between the two files in one unit", () => {
  forPairs((snapshot, graphs, from, to) => {
    if (from === to) return;
    const between = graphs.flatMap((all) => {
      const edges = all.filter((edge) => edge.to !== from && edge.from !== to);
      return edges.filter((edge) => closure(edges, from).has(edge.from) && closure(edges, edge.to).has(to));
    });
    expect(idsOf(waysAmong(snapshot.includes, from, to, everyUnit(snapshot)).routes())).toEqual(
      idsOf(snapshot.includes.filter((edge) => between.includes(edge))),
    );
  });
});

function expectSmallestCut(snapshot, graphs, from, to, cuttable = () => true) {
  const mayCut = (id) => snapshot.includes[id].from === from || cuttable(snapshot.includes[id]);
  const paths = graphs.flatMap((edges) => simplePaths(edges, from, to)).map((path) => path.filter(mayCut));
  const { includes, smallest } = smallestCut(snapshot.includes, from, to, everyUnit(snapshot), { cuttable });
  expect(paths.filter((path) => !path.some((id) => includes.includes(id)))).toEqual([]);
  expect([includes.length, smallest]).toEqual([smallestHittingSet(paths), true]);
}

test("a cut breaks every real path, and no smaller set does", () => {
  forPairs((snapshot, graphs, from, to) => {
    expectSmallestCut(snapshot, graphs, from, to);
    expectSmallestCut(snapshot, graphs, from, to, (edge) => edge.from % 3 !== 0);
  });
});

/** Each unit takes one way through three layers, so the units together hold many paths that none of them has. */
const layered = (ways) =>
  snapshotOf(
    Object.fromEntries(
      ways.map(([a, b, c], unit) => [
        `s.c#${unit}`,
        [`s.c>a${a}`, `a${a}>b${b}`, `b${b}>c${c}`, `c${c}>t.h`],
      ]),
    ),
  );

test("a cut leaves paths that are stitched together from several units", () => {
  const way = fc.tuple(fc.nat(3), fc.nat(3), fc.nat(3));
  fc.assert(
    fc.property(fc.array(way, { minLength: 4, maxLength: 9 }), (ways) => {
      const snapshot = layered(ways);
      expectSmallestCut(
        snapshot,
        unitGraphs(snapshot),
        fileOf(snapshot, "s.c").id,
        fileOf(snapshot, "t.h").id,
      );
    }),
    { numRuns: 400 },
  );
});

test("a search that gives up says so, and its cut still parts the files", () => {
  const snapshot = layered([
    [0, 0, 0],
    [0, 0, 1],
    [0, 0, 2],
    [1, 0, 0],
    [2, 0, 0],
  ]);
  const cutWith = (effort) =>
    smallestCut(
      snapshot.includes,
      fileOf(snapshot, "s.c").id,
      fileOf(snapshot, "t.h").id,
      everyUnit(snapshot),
      { effort },
    );
  const { includes, smallest } = cutWith(0);
  expect([includes.length, smallest]).toEqual([3, false]);
  expect(unitGraphs(snapshot).filter((edges) => !edges.some(({ id }) => includes.includes(id)))).toEqual([]);
  expect(cutWith(undefined).includes).toHaveLength(2);
});

test("every cycle is real, and every edge on a real cycle is on a shortest one", () => {
  fc.assert(
    fc.property(generatedGraph, (snapshot) => {
      const graphs = unitGraphs(snapshot);
      const real = graphs.flatMap((edges) => snapshot.files.flatMap(({ id }) => simplePaths(edges, id, id)));
      const found = cyclesOf(snapshot).chains.map(({ steps }) => idsOf(steps));
      const shortestThrough = (cycles) =>
        snapshot.includes.map(({ id }) =>
          cycles.reduce(
            (least, cycle) => (cycle.includes(id) ? Math.min(least, cycle.length) : least),
            Infinity,
          ),
        );
      const known = new Set(real.map(String));
      expect(found.filter((cycle) => !known.has(String(cycle)))).toEqual([]);
      expect(new Set(found.map((cycle) => String(cycle.toSorted()))).size).toBe(found.length);
      expect(shortestThrough(found)).toEqual(shortestThrough(real));
      expect(cyclesOf(snapshot).chains.map(({ units }) => unitIds(units))).toEqual(
        found.map((cycle) => executing(graphs, cycle)),
      );
    }),
  );
});

test("two units that include a pair of headers in opposite orders make no cycle", () => {
  expect(
    cyclesOf(snapshotOf({ "a.c": ["a.c>a.h", "a.h>b.h"], "b.c": ["b.c>b.h", "b.h>a.h"] })).chains,
  ).toEqual([]);
});

test("components hold the nodes that reach each other, and come after all that they reach", () => {
  fc.assert(
    fc.property(generatedGraph, ({ files, includes }) => {
      const found = components(files.keys(), (file) =>
        includes.filter(({ from }) => from === file).map(({ to }) => to),
      );
      const position = (file) => found.findIndex((members) => members.includes(file));
      for (const { id } of files) {
        const reached = [...closure(includes, id)];
        expect(found[position(id)]).toEqual(
          reached.filter((other) => closure(includes, other).has(id)).sort((left, right) => left - right),
        );
        expect(reached.filter((other) => position(other) > position(id))).toEqual([]);
      }
    }),
  );
});

test("components are found in a chain deeper than the call stack", () => {
  expect(components(Array(50_000).keys(), (node) => [node + 1]).slice(0, 2)).toEqual([[49_999], [49_998]]);
});
