import fc from "fast-check";
import { expect, test } from "vitest";
import { lint } from "../../graph/lint/lint.ts";
import { unitIds } from "../../graph/unit-set.ts";
import { againstBaseline, baselineText, parseBaseline } from "../../queries/formats/baseline.ts";
import { toSarif } from "../../queries/formats/sarif.ts";
import { closure, unitGraphs } from "../support/brute-force.ts";
import { generatedGraph, snapshotOf } from "../support/generated-graph.ts";

const GRAPH = snapshotOf(
  {
    "ui/a.c": ["ui/a.c>core/c.h", "core/c.h>db/d.h", "db/d.h>db/e.h", "db/e.h>db/d.h"],
    "ui/b.c": ["ui/b.c>core/c.h", "ui/b.c>/usr/x.h", "/usr/x.h>/usr/x.h"],
    "ui/old.c": ["ui/old.c>db/e.h"],
  },
  { "/usr/x.h": { system: true, bytes: 5000 } },
);
const keys = (rule) => lint(GRAPH, [{ name: "rule", ...rule }]).map(({ key }) => key);

test("forbid finds direct includes, and with transitive those that one unit reaches", () => {
  const forbid = { from: "ui", to: "db" };
  expect(keys({ forbid })).toEqual(["ui/old.c -> db/e.h"]);
  expect(keys({ forbid: { ...forbid, transitive: true } })).toEqual([
    "ui/a.c -> db/d.h",
    "ui/old.c -> db/e.h",
  ]);
  expect(keys({ forbid: { ...forbid, transitive: true, exceptFrom: "old.c", exceptTo: ["d.h"] } })).toEqual([
    "ui/a.c -> db/e.h",
  ]);
});

test("a transitive rule reports just the first forbidden file on each real path, with a real chain", () => {
  fc.assert(
    fc.property(generatedGraph, (snapshot) => {
      const graphs = unitGraphs(snapshot);
      const pathOf = (id) => snapshot.files[id].path;
      const isForbidden = (id) => /h[1-3]/.test(pathOf(id));
      const expected = snapshot.files
        .filter(({ path }) => /src|even/.test(path))
        .flatMap(({ id, path }) =>
          graphs
            .flatMap((edges) => [
              ...closure(
                edges.filter(({ from }) => from === id || !isForbidden(from)),
                id,
              ),
            ])
            .filter((to) => to !== id && isForbidden(to))
            .map((to) => `${path} -> ${pathOf(to)}`),
        );
      const found = lint(snapshot, [
        { name: "rule", forbid: { from: ["src", "inc/even"], to: "h[1-3].h", transitive: true } },
      ]);
      expect(found.map(({ key }) => key).sort()).toEqual([...new Set(expected)].sort());
      for (const { chain } of found)
        expect(graphs[unitIds(chain.units)[0]]).toEqual(expect.arrayContaining(chain.steps));
    }),
  );
});

test("noCycles is about the project's files, unless it names others", () => {
  expect(keys({ noCycles: true })).toEqual(["db/d.h, db/e.h"]);
  expect(keys({ noCycles: { exclude: "db" } })).toEqual([]);
  expect(keys({ noCycles: { include: "/usr" } })).toEqual(["/usr/x.h"]);
});

test("a budget is broken by one byte over it, and shows where the weight comes from", () => {
  expect(keys({ budget: { expandedBytes: "5.2 kB", addedBytes: 5200, inputBytes: 5800 } })).toEqual([]);
  expect(keys({ budget: { expandedBytes: 5199, addedBytes: 5199, inputBytes: 5799 } })).toEqual([
    "ui/b.c expandedBytes",
    "ui/b.c addedBytes",
    "inputBytes",
  ]);
  expect(lint(GRAPH, [{ name: "slim", budget: { include: "b.c", expandedBytes: "1kB" } }])).toMatchObject([
    {
      message: "ui/b.c expands to 5.2 kB, which is 4.2 kB over the budget of 1.0 kB",
      trail: [{ path: "ui/b.c", text: '#include "/usr/x.h"' }],
    },
  ]);
});

test("a rule that binds no file gets a warning", () => {
  expect(lint(GRAPH, [{ name: "typo", forbid: { from: "iu", to: "db" } }])).toMatchObject([
    { severity: "warning" },
  ]);
});

test.each([
  [[{ name: "a" }], "rules.0: give one of"],
  [[{ name: "a", budget: {} }], "give expandedBytes"],
  [[{ name: "a", budget: { addedBytes: "5 furlongs" } }], "a size like"],
  [Array(2).fill({ name: "a", noCycles: true }), "its own name"],
])("the rules %j are refused", (rules, words) => {
  expect(() => lint(GRAPH, rules)).toThrow(words);
});

test("a baseline tells new, known and fixed findings apart, whatever their lines", () => {
  const [first, second] = lint(GRAPH, [{ name: "rule", forbid: { from: "ui", to: "db", transitive: true } }]);
  const gone = { code: "rule", key: "gone" };
  const baseline = parseBaseline(
    baselineText([{ ...first, place: { path: "ui/a.c", line: 99 } }, gone]),
    "b.json",
  );
  expect(againstBaseline([first, second], baseline)).toEqual({
    findings: [second],
    known: [first],
    fixed: [gone],
  });
  expect(parseBaseline(baselineText([]), "b.json")).toEqual([]);
  expect(() => parseBaseline("[]", "b.json")).toThrow("not a baseline");
});

test("SARIF's locations are URLs that lead to the files", () => {
  const trail = [
    { path: "a b/#é?.h", line: 3, text: "[x](1)" },
    { path: "/usr/%41.h", line: null, text: "" },
  ];
  const finding = { code: "rule", key: "k", severity: "error", message: "m", place: trail[0], trail };
  const [run] = toSarif([finding], { root: "/my root", rules: { other: "Other." } }).runs;
  const [result] = run.results;
  const steps = result.codeFlows[0].threadFlows[0].locations.map(({ location }) => location);
  const pathOf = ({ physicalLocation }) =>
    decodeURIComponent(
      new URL(physicalLocation.artifactLocation.uri, run.originalUriBaseIds.SRCROOT.uri).pathname,
    );
  expect([...result.locations, ...steps].map(pathOf)).toEqual([
    "/my root/a b/#é?.h",
    "/my root/a b/#é?.h",
    "/usr/%41.h",
  ]);
  expect(run.tool.driver.rules[result.ruleIndex].id).toBe("rule");
  expect(steps[0].message.text).toBe("\\[x\\](1)");
});
