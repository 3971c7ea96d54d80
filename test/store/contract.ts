import { setTimeout } from "node:timers/promises";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { assemble } from "../../graph/assemble.ts";
import { withChecks } from "../../graph/checks.ts";
import { unitSetOf } from "../../graph/unit-set.ts";
import { generatedGraph, reachByBruteForce, snapshotOf } from "../support/generated-graph.ts";

const ODD = `inc/"odd' \`é\` $x <b>\\.h`;
const unit = {
  object: null,
  directory: "/p",
  arguments: ["cc", '-DA="é \\"'],
  environment: [],
  status: "ok",
};
const file = { system: false, missing: false, bytes: 10, lines: 1 };

const UNCHECKED = assemble({
  root: "/p",
  createdAt: "2026-01-01T00:00:00.000Z",
  skipped: 2,
  files: [
    { ...file, path: "/usr/include/a.h", system: true },
    { ...file, path: "gone.h", missing: true, bytes: 0, lines: 0 },
    { ...file, path: ODD },
    { ...file, path: "inc/a.h" },
    { ...file, path: "inc/data.h" },
    { ...file, path: "src/a.c" },
    { ...file, path: "src/b.c" },
  ],
  units: [
    { ...unit, source: 5, object: "a1.o", environment: ["CPATH=inc"] },
    { ...unit, source: 5, object: "a2.o", status: "partial" },
    { ...unit, source: 6, status: "failed" },
  ],
  includes: [
    { from: 3, to: 0, line: 2, spelling: "<a.h>", kind: "include_next", units: unitSetOf([0]) },
    { from: 3, to: 1, line: 3, spelling: '"gone.h"', kind: "import", units: unitSetOf([1]) },
    { from: 5, to: 2, line: null, spelling: ODD, kind: "forced", units: unitSetOf([0, 1]) },
    { from: 5, to: 3, line: 1, spelling: '"a.h"', kind: "include", units: unitSetOf([0, 1]) },
    { from: 5, to: 4, line: 4, spelling: '"data.h"', kind: "include", units: unitSetOf([0]) },
  ],
  diagnostics: [
    {
      code: "a",
      severity: "warning",
      message: "m",
      place: { path: "inc/a.h", line: 3 },
      notes: ["n"],
      remedy: "r",
      units: unitSetOf([1]),
    },
    { code: "b", severity: "note", message: "bare", units: unitSetOf([]) },
  ],
});

/** Holds one of everything that a snapshot can hold. */
export const SAMPLE = withChecks(UNCHECKED, [
  { path: "inc/a.h", verdict: "broken", error: { path: null, line: 1, message: ODD }, notes: [] },
  { path: "inc/unused.h", verdict: "self_contained" },
]);

const ids = (records) => records.map((record) => record.id);

/** What every store must do. `newStore` gives an empty store, and a function that opens the same one again. */
export function storeContract(name, newStore, { propertyRuns = 60 } = {}) {
  const viewOf = async (snapshot) => {
    const { store, reopen } = await newStore();
    await store.save(snapshot);
    return (await reopen()).view();
  };

  describe(`the ${name} store`, () => {
    test("says so when it holds no graph", async () => {
      const { store } = await newStore();
      await expect(store.view()).rejects.toMatchObject({ problem: { code: "no-graph" } });
    });

    test("gives back all that was saved", async () => {
      const view = await viewOf(SAMPLE);
      expect(await view.snapshot()).toEqual(SAMPLE);
      expect(await view.diagnostics()).toEqual(SAMPLE.diagnostics);
      expect(await view.checks()).toEqual(SAMPLE.checks);
      expect(view.summary).toEqual({
        ...{ root: "/p", createdAt: SAMPLE.createdAt, files: 7, headers: 5, missing: 1, includes: 5 },
        ...{ units: 3, ok: 1, partial: 1, failed: 1, skipped: 2 },
      });
    });

    test("keeps which shards a graph holds", async () => {
      const shard = { ...SAMPLE, shards: { indexes: [1, 3], count: 4 } };
      expect(await (await viewOf(shard)).snapshot()).toEqual(shard);
    });

    test("answers for several ids in the order asked", async () => {
      const view = await viewOf(SAMPLE);
      expect(await view.files([5, 0, 5])).toEqual([SAMPLE.files[5], SAMPLE.files[0], SAMPLE.files[5]]);
      expect(await view.units([2, 0])).toEqual([SAMPLE.units[2], SAMPLE.units[0]]);
      expect(await view.includes([4, 2])).toEqual([SAMPLE.includes[4], SAMPLE.includes[2]]);
      expect(await view.files([])).toEqual([]);
      expect(await view.unitsCompiling([6, 3, 5])).toEqual([[2], [], [0, 1]]);
      expect(await view.unitsWithStatus("partial")).toEqual([1]);
      expect((await view.includesAt([5, 0, 3], "includes")).map(ids)).toEqual([[2, 3, 4], [], [0, 1]]);
      expect((await view.includesAt([3, 5], "includedBy")).map(ids)).toEqual([[3], []]);
    });

    test("finds files by whole trailing parts of their path", async () => {
      const view = await viewOf(SAMPLE);
      expect(ids(await view.filesEndingWith("a.h"))).toEqual([0, 3]);
      expect(ids(await view.filesEndingWith("inc/a.h"))).toEqual([3]);
      expect(ids(await view.filesEndingWith("nc/a.h"))).toEqual([]);
      expect(ids(await view.filesEndingWith(ODD))).toEqual([2]);
    });

    test("filters files", async () => {
      const view = await viewOf(SAMPLE);
      expect(ids(await view.selectFiles({ verdict: ["broken", "self_contained"] }))).toEqual([3]);
      expect(ids(await view.selectFiles({}))).toEqual([0, 1, 2, 3, 4, 5, 6]);
      expect(ids(await view.selectFiles({ header: true, system: false, missing: false }))).toEqual([2, 3, 4]);
      expect(ids(await view.selectFiles({ source: true, system: null }))).toEqual([5, 6]);
      expect(
        ids(await view.selectFiles({ include: ["inc/**", "*.c"], exclude: ["**/d*", "src/b.c"] })),
      ).toEqual([2, 3, 5]);
    });

    test.each([
      ["inc", [2, 3, 4]],
      ["inc/", [2, 3, 4]],
      ["./inc/a.h", [3]],
      ["/usr/**", [0]],
      ["inc/a.h/**", [3]],
      ["{inc,src}/a.?", [3, 5]],
      ["src/[b-z].c", [6]],
      ["a.h", [0, 3]],
    ])("selects by the glob %s", async (glob, expected) => {
      const view = await viewOf(SAMPLE);
      expect(ids(await view.selectFiles({ include: [glob, glob] }))).toEqual(expected);
    });

    test("gives back any graph, whole and file by file", async () => {
      const { store } = await newStore();
      await fc.assert(
        fc.asyncProperty(generatedGraph, async (snapshot) => {
          const { files, units, includes } = snapshot;
          await store.save(snapshot);
          const view = await store.view();
          const atEach = (records, key) => files.map(({ id }) => records.filter((it) => it[key] === id));
          expect(await view.includesAt(ids(files), "includedBy")).toEqual(atEach(includes, "to"));
          expect(await view.includes(ids(includes).reverse())).toEqual(includes.toReversed());
          expect(await view.includesAt(ids(files), "includes")).toEqual(atEach(includes, "from"));
          expect(await view.unitsCompiling(ids(files))).toEqual(atEach(units, "source").map(ids));
          expect(await view.selectFiles({ include: ["inc/odd/*"], header: true })).toEqual(
            files.filter(({ path }) => path.startsWith("inc/odd/")),
          );
          expect(await view.snapshot()).toEqual(snapshot);
        }),
        { numRuns: Math.ceil(propertyRuns / 2) },
      );
    });

    test("never stitches a path from two units", async () => {
      const view = await viewOf(snapshotOf({ "x.c": ["x.c>a.h", "a.h>b.h"], "y.c": ["y.c>a.h"] }));
      expect(await view.reach([1], "includedBy", {})).toEqual([[0, 2]]);
    });

    test("reaches what a search of each unit's own graph reaches", async () => {
      const { store } = await newStore();
      const optional = (values) => fc.option(values, { nil: undefined, freq: 2 });
      await fc.assert(
        fc.asyncProperty(
          generatedGraph,
          optional(fc.integer({ min: 1, max: 4 })),
          optional(fc.nat()),
          async (snapshot, depth, pick) => {
            await store.save(snapshot);
            const view = await store.view();
            const options = { depth, unit: pick && pick % snapshot.units.length };
            for (const direction of ["includes", "includedBy"]) {
              // One file first, while the store has fetched nothing for the others.
              const one = snapshot.files.length >> 1;
              expect(await view.reach([one], direction, options)).toEqual([
                reachByBruteForce(snapshot, one, direction, options),
              ]);
              expect(await view.reach(ids(snapshot.files), direction, options)).toEqual(
                snapshot.files.map(({ id }) => reachByBruteForce(snapshot, id, direction, options)),
              );
            }
          },
        ),
        { numRuns: propertyRuns },
      );
    });

    test("keeps the checks of all who add them at once", async () => {
      const { store, reopen } = await newStore();
      await store.save(UNCHECKED);
      const { summary, generation } = await store.view();
      const checks = ["inc/a.h", "inc/data.h", "inc/unused.h"].map((path) => ({ path, verdict: "broken" }));
      const added = checks.map(async (check) => (await reopen()).addChecks(summary, [check]));
      expect(await Promise.all(added)).toEqual([true, true, true]);
      const view = await store.view();
      expect(await view.checks()).toEqual(checks);
      expect(ids(await view.selectFiles({ verdict: ["broken"] }))).toEqual([3, 4]);
      expect(view.generation).not.toBe(generation);
    });

    test("adds no checks to a graph that has replaced the checked one", async () => {
      const { store, reopen } = await newStore();
      await store.save(UNCHECKED);
      const { summary } = await store.view();
      const newer = { ...UNCHECKED, createdAt: "2026-02-02T00:00:00.000Z" };
      await (await reopen()).save(newer);
      expect(await store.addChecks(summary, SAMPLE.checks)).toBe(false);
      expect(await (await store.view()).snapshot()).toEqual(newer);
    });

    test("lets no checks undo a save that runs beside them", async () => {
      const { store, reopen } = await newStore();
      const other = await reopen();
      await store.save(UNCHECKED);
      for (let round = 1; round <= 6; round++) {
        const { summary } = await store.view();
        const newer = { ...UNCHECKED, skipped: 100 + round };
        const saving = setTimeout(round >> 1).then(() => other.save(newer));
        await Promise.all([saving, store.addChecks(summary, SAMPLE.checks)]);
        expect(await (await store.view()).snapshot()).toEqual(newer);
      }
    });

    test("keeps its graph if a save is called off", async () => {
      const { store } = await newStore();
      await store.save(SAMPLE);
      await expect(store.save(UNCHECKED, AbortSignal.abort("called off"))).rejects.toBe("called off");
      expect(await (await store.view()).snapshot()).toEqual(SAMPLE);
    });

    test("shows a reader a new graph, while the view that it holds stays as it was", async () => {
      const { store, reopen } = await newStore();
      const reader = await reopen();
      await store.save(SAMPLE);
      const before = await reader.view();
      expect(await reader.view()).toBe(before);
      await store.save(snapshotOf({ "x.c": ["x.c>a.h"] }));
      const after = await reader.view();
      expect(after.generation).not.toBe(before.generation);
      expect(after.summary.files).toBe(2);
      expect(await before.files([0])).toEqual([SAMPLE.files[0]]);
    });
  });
}
