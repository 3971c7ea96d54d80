import fc from "fast-check";
import { expect, test } from "vitest";
import { addedBytesOf } from "../../graph/cost/added.ts";
import { expandedBytesOf } from "../../graph/cost/expanded.ts";
import { addedBytesTogether, folderCosts } from "../../graph/cost/folders.ts";
import { costTotals } from "../../graph/cost/measures.ts";
import { precompileCandidates } from "../../graph/cost/precompile.ts";
import { whatIf } from "../../graph/cost/what-if.ts";
import { unitIds } from "../../graph/unit-set.ts";
import { formatBytes, parseBytes } from "../../schema/bytes.ts";
import { closure, inputWithout, sum, unitGraphs } from "../support/brute-force.ts";
import { generatedGraph, snapshotOf } from "../support/generated-graph.ts";

const forGraphs = (check) =>
  fc.assert(
    fc.property(generatedGraph, fc.array(fc.nat(), { maxLength: 5 }), (snapshot, picks) =>
      check(snapshot, unitGraphs(snapshot), picks),
    ),
  );

test("added bytes are what the input shrinks by when the file is emptied or the include removed", () => {
  forGraphs((snapshot, graphs) => {
    const whole = inputWithout(snapshot, graphs);
    const { files, includes, units } = addedBytesOf(snapshot);
    expect([...files]).toEqual(
      snapshot.files.map(({ id }) => whole - inputWithout(snapshot, graphs, { emptied: [id] })),
    );
    expect([...includes]).toEqual(
      snapshot.includes.map(({ id }) => whole - inputWithout(snapshot, graphs, { cut: [id] })),
    );
    expect([sum(units), costTotals(snapshot).inputBytes]).toEqual([whole, whole]);
  });
});

test("expanded bytes are those of all that a file reaches in any one unit, each once", () => {
  forGraphs((snapshot, graphs) => {
    for (const { id } of snapshot.files) {
      const reached = new Set(graphs.flatMap((edges) => [...closure(edges, id)]));
      expect(expandedBytesOf(snapshot)(id)).toBe(sum([...reached].map((file) => snapshot.files[file].bytes)));
    }
  });
});

test("a folder adds what the input shrinks by when all its files are emptied", () => {
  forGraphs((snapshot, graphs) => {
    for (const { path, members } of folderCosts(snapshot.files)) {
      const emptied = snapshot.files.filter((file) => file.path.startsWith(`${path}/`)).map(({ id }) => id);
      expect(addedBytesTogether(snapshot, members)).toBe(
        inputWithout(snapshot, graphs) - inputWithout(snapshot, graphs, { emptied }),
      );
    }
  });
});

test("what-if gives the saving, and just the headers that each file loses in each unit", () => {
  forGraphs((snapshot, graphs, picks) => {
    const cuts = snapshot.includes.filter(({ id }) =>
      picks.some((pick) => pick % snapshot.includes.length === id),
    );
    const lostBy = (file, unit) => {
      const after = closure(
        graphs[unit].filter((edge) => !cuts.includes(edge)),
        file,
      );
      return [...closure(graphs[unit], file)].filter((id) => !after.has(id)).map((id) => `${id} in ${unit}`);
    };
    const listed = (headers) =>
      headers.flatMap(({ file, units }) => unitIds(units).map((unit) => `${file.id} in ${unit}`)).sort();
    const answer = whatIf(snapshot, cuts);
    expect(answer.savedBytes).toBe(
      inputWithout(snapshot, graphs) - inputWithout(snapshot, graphs, { cut: cuts.map(({ id }) => id) }),
    );
    expect(listed(answer.dropped)).toEqual(
      snapshot.units.flatMap(({ id, source }) => lostBy(source, id)).sort(),
    );
    expect(answer.losses().map(({ file, headers }) => [file.id, listed(headers())])).toEqual(
      snapshot.files
        .map((file) => [file.id, snapshot.units.flatMap(({ id }) => lostBy(file.id, id)).sort()])
        .filter(([, lost]) => lost.length > 0),
    );
  });
});

test("of two directives for one header, neither adds anything alone", () => {
  const snapshot = snapshotOf({ "a.c": ["a.c>a.h", "a.c>a.h>again"] });
  expect([...addedBytesOf(snapshot).includes]).toEqual([0, 0]);
  expect(whatIf(snapshot, snapshot.includes).savedBytes).toBe(100);
});

test("a source that its own header includes is read once", () => {
  const { files, includes } = addedBytesOf(snapshotOf({ "a.c": ["a.c>a.h", "a.h>a.c"] }));
  expect([[...files], [...includes]]).toEqual([
    [200, 100],
    [100, 0],
  ]);
});

test("folders sum what is in and below them, inside the root and out", () => {
  const { files } = snapshotOf({ "a.c": ["a.c>x/y/a.h", "a.c>x/b.h", "a.c>/usr/c.h"], "b.c": ["b.c>x/b.h"] });
  const rows = (options) =>
    folderCosts(files, options).map((it) => [it.path, it.parent, it.inputBytes, it.ownInputBytes]);
  expect(rows({})).toEqual([
    ["x", ".", 300, 200],
    ["/", ".", 100, 0],
    ["/usr", "/", 100, 100],
    ["x/y", "x", 100, 100],
  ]);
  expect(rows({ depth: 1 }).map(([path]) => path)).toEqual(["x", "/"]);
  expect(rows({ under: "x/" })).toEqual([["x/y", "x", 100, 100]]);
});

test("candidates for a precompiled header count nothing twice, and leave out inner and rare headers", () => {
  const both = (source) => [`${source}>big.h`, "big.h>inner.h", `${source}>small.h`, "small.h>inner.h"];
  const snapshot = snapshotOf(
    { "a.c": both("a.c"), "b.c": both("b.c"), "c.c": ["c.c>small.h", "small.h>inner.h", "c.c>rare.h"] },
    { "big.h": { bytes: 5000 }, "inner.h": { bytes: 1000 }, "rare.h": { bytes: 90_000 } },
  );
  expect(
    precompileCandidates(snapshot, snapshot.files, { minShare: 0.5, limit: 10 }).map(
      ({ file, coveredBytes }) => [file.path, coveredBytes],
    ),
  ).toEqual([
    ["big.h", 12_000],
    ["small.h", 1300],
  ]);
});

test("sizes are written and read in powers of 1000, or of 1024 with an i", () => {
  expect([0, 999, 1000, 99_960, 999_700, -1_250_000_000_000].map(formatBytes)).toEqual([
    "0 B",
    "999 B",
    "1.0 kB",
    "100 kB",
    "1.0 MB",
    "-1.3 TB",
  ]);
  expect(["5 B", "1.5kB", "2 MiB", "5", "kB"].map(parseBytes)).toEqual([
    5,
    1500,
    2_097_152,
    undefined,
    undefined,
  ]);
});
