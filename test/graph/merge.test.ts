import fc from "fast-check";
import { expect, test } from "vitest";
import { withChecks } from "../../graph/checks.ts";
import { mergeSnapshots, withRoot } from "../../graph/merge.ts";
import { countUnits, unitIds } from "../../graph/unit-set.ts";
import { SAMPLE } from "../store/contract.ts";
import { snapshotOf } from "../support/generated-graph.ts";
import { CLANG, codesOf, fileOf, ingestIn, project } from "../support/project.ts";

const timeless = (snapshot) => ({ ...snapshot, createdAt: "" });

const FILES = {
  "lib/lib.h": '#include "inner.h"\n#ifdef WIDE\n#include "wide.h"\n#endif\n',
  "lib/inner.h": "",
  "lib/wide.h": '#include "generated.h"\n',
  "forced.h": "",
  "top.h": "",
  "src/as_system.c": "#include <lib.h>\n",
  "src/as_own.c": "#include <lib.h>\n",
  "src/wide.c": "#include <lib.h>\n",
  "src/finds_top.c": "#include <top.h>\n",
  "src/lacks_top.c": "#include <top.h>\n",
  "src/error.c": "#error no\n",
};
const commands = (root) => [
  `gcc -isystem ${root}/lib -c src/as_system.c`,
  `gcc -I${root}/lib -include ${root}/forced.h -c ${root}/src/as_own.c`,
  "gcc -Ilib -DWIDE -c src/as_own.c -o wide.o",
  "gcc -Ilib -DWIDE -c src/wide.c",
  "gcc -I. -c src/finds_top.c",
  "gcc -c src/lacks_top.c",
  "gcc -c src/error.c",
  "gcc -c src/gone.c",
  "gcc a.o -o app",
];

test.each([2, 11])(
  "%i shards from different checkouts, in any order, merge to one run's graph",
  async (count) => {
    const root = project(FILES);
    const whole = await ingestIn(root, commands(root));
    expect([
      whole.skipped,
      fileOf(whole, "top.h (missing)").missing,
      fileOf(whole, "lib/lib.h").system,
    ]).toEqual([1, true, false]);
    const shards = [];
    for (let index = 1; index <= count; index++) {
      const checkout = project(FILES);
      shards.push(await ingestIn(checkout, commands(checkout), { shard: { index, count } }));
    }
    expect(shards.filter(({ units }) => units.length > 0).length).toBeGreaterThan(1);
    expect(timeless(mergeSnapshots(shards, root))).toEqual(timeless(whole));
    expect(timeless(mergeSnapshots(shards.toReversed(), root))).toEqual(timeless(whole));
    const inSteps = [mergeSnapshots(shards.slice(0, -1)), shards.at(-1)];
    expect(timeless(mergeSnapshots(inSteps, root))).toEqual(timeless(whole));
  },
);

test("a unit to a shard gives the graph of one run, with its system flags and missing names", async () => {
  const root = project(FILES);
  const compiles = commands(root).slice(0, -2);
  const parts = [];
  for (const command of compiles) parts.push(await ingestIn(root, [command]));
  expect([fileOf(parts[0], "lib/lib.h").system, fileOf(parts[5], "top.h").missing]).toEqual([true, true]);
  expect(timeless(mergeSnapshots(parts))).toEqual(timeless(await ingestIn(root, compiles)));
});

test("any split of any units merges to the graph of all", () => {
  const sameLines = (units) => {
    const snapshot = snapshotOf(Object.fromEntries(units));
    const includes = snapshot.includes
      .map((edge) => ({ ...edge, line: 1 }))
      .sort((left, right) => left.from - right.from || left.to - right.to);
    return { ...snapshot, includes: includes.map((edge, id) => ({ ...edge, id })) };
  };
  const unit = fc.record({
    shard: fc.nat(2),
    source: fc.nat(9),
    chain: fc.array(fc.nat(6), { maxLength: 5 }),
  });
  fc.assert(
    fc.property(fc.array(unit, { maxLength: 80, size: "max" }), (units) => {
      const entries = units.map(({ source, chain }, index) => {
        const paths = [`s${source}.c`, ...chain.map((header) => `h${header}.h`)];
        return [`${paths[0]}#${index}`, paths.slice(1).map((path, step) => `${paths[step]}>${path}`)];
      });
      const shards = [0, 1, 2].map((shard) =>
        sameLines(entries.filter((_, index) => units[index].shard === shard)),
      );
      expect(mergeSnapshots(shards)).toEqual(sameLines(entries));
    }),
  );
});

test("one graph is copied as it is, and the checks of several are kept", () => {
  expect(mergeSnapshots([SAMPLE])).toEqual(SAMPLE);
  const checked = (source, path) =>
    withChecks(snapshotOf({ [source]: [`${source}>${path}`] }), [{ path, verdict: "broken" }]);
  const merged = mergeSnapshots([checked("x.c", "b.h"), checked("y.c", "a.h")]);
  expect(merged.checks.map(({ path }) => path)).toEqual(["a.h", "b.h"]);
  expect(merged.files.map(({ verdict }) => verdict)).toEqual(["broken", "broken", null, null]);
});

test("a unit that comes twice is taken from the first graph alone, with a warning", () => {
  const first = snapshotOf({ "x.c": ["x.c>a.h"] });
  const merged = mergeSnapshots([first, snapshotOf({ "x.c": ["x.c>b.h"], "y.c": ["y.c>a.h"] })]);
  expect(merged.files.map(({ path, units }) => `${path} ${countUnits(units)}`)).toEqual([
    "a.h 2",
    "x.c 1",
    "y.c 1",
  ]);
  expect([codesOf(merged), unitIds(merged.diagnostics[0].units)]).toEqual([["shards-overlap"], [0]]);
  expect(mergeSnapshots([SAMPLE, SAMPLE])).toMatchObject({ skipped: 2, units: SAMPLE.units });
});

test("shards that are lacking are named until a later merge brings them", () => {
  const shard = (index) => ({
    ...snapshotOf({ [`${index}.c`]: [] }),
    shards: { indexes: [index], count: 4 },
  });
  const half = mergeSnapshots([shard(3), shard(1)]);
  expect(half).toMatchObject({
    shards: { indexes: [1, 3], count: 4 },
    diagnostics: [{ code: "shards-missing", message: expect.stringMatching(/shard 2\/4, 4\/4$/) }],
  });
  const whole = mergeSnapshots([shard(2), half, shard(4)]);
  expect([whole.shards, whole.diagnostics, whole.units.length]).toEqual([undefined, [], 4]);
  expect(() => mergeSnapshots([half, shard(3)])).toThrow("several of the graphs hold shard 3/4");
  expect(() => mergeSnapshots([half, { ...shard(2), shards: { indexes: [2], count: 2 } }])).toThrow(
    "shards of 4, and some of 2",
  );
});

test("every node has a path of its own, though missing files share names", async () => {
  const root = project({ "a.c": "", "b.c": '#include "gone.c"\n#include "gone.h"\n' });
  const compiles = [
    "gcc -c gone.c",
    "gcc -c a.c",
    "gcc -c b.c",
    `${CLANG} -include ${root}/gone.h -c b.c -o other.o`,
  ];
  const whole = await ingestIn(root, compiles);
  expect(whole.files.filter(({ missing }) => missing).map(({ path }) => path)).toEqual([
    "gone.c",
    "gone.c (missing)",
    "gone.h",
  ]);
  const parts = [await ingestIn(root, compiles.slice(0, 2)), await ingestIn(root, compiles.slice(2))];
  expect(timeless(mergeSnapshots(parts))).toEqual(timeless(whole));
});

test("a file that differs between shards gets a warning", () => {
  const edited = snapshotOf({ "y.c": ["y.c>a.h"] }, { "a.h": { bytes: 101 } });
  expect(mergeSnapshots([snapshotOf({ "x.c": ["x.c>a.h"] }), edited]).diagnostics).toMatchObject([
    { code: "shards-differ", place: { path: "a.h" } },
  ]);
});

test.each([
  ["/p", "/n$&w"],
  ["-I/p/inc", "-I/n$&w/inc"],
  ["--sysroot=/p", "--sysroot=/n$&w"],
  ['-DDATA="/p/data"', '-DDATA="/n$&w/data"'],
  ["CPATH=/p/a:/p/b", "CPATH=/n$&w/a:/n$&w/b"],
  ["/p2/a.h", "/p2/a.h"],
  ["-I/opt/p/inc", "-I/opt/p/inc"],
  ["src/p/a.c", "src/p/a.c"],
])("moving the root turns the argument %s into %s", (before, after) => {
  const snapshot = { ...SAMPLE, units: [{ ...SAMPLE.units[0], arguments: [before] }] };
  expect(withRoot(snapshot, "/n$&w").units[0].arguments).toEqual([after]);
});
