import fc from "fast-check";
import { expect, test } from "vitest";
import { diffGraphs } from "../../graph/diff/diff.ts";
import { diffMarkdown } from "../../queries/formats/diff.ts";
import { inputWithout, sum, unitGraphs } from "../support/brute-force.ts";
import { generatedGraph, snapshotOf } from "../support/generated-graph.ts";

test("the changes by file add up to the growth", () => {
  const input = (snapshot) => inputWithout(snapshot, unitGraphs(snapshot));
  fc.assert(
    fc.property(generatedGraph, generatedGraph, (old, next) => {
      const { growthBytes, inputs } = diffGraphs(old, next);
      expect([growthBytes, sum(inputs.map(({ bytes }) => bytes))]).toEqual(
        Array(2).fill(input(next) - input(old)),
      );
    }),
  );
});

test("the causes are the edits, and not what came in with them", () => {
  const old = snapshotOf({ "a.c": ["a.c>a.h", "a.c>gone.h"], "b.c": ["b.c>a.h"] });
  const shared = ["a.h>new.h", "new.h>deep.h"];
  const next = snapshotOf(
    { "c.c": [], "b.c": ["b.c>a.h", ...shared], "a.c": ["a.c>a.h", ...shared] },
    { "a.h": { bytes: 110 }, "c.c": { bytes: 50 } },
  );
  expect(diffGraphs(old, next)).toMatchObject({
    addedFiles: ["c.c", "deep.h", "new.h"],
    removedFiles: ["gone.h"],
    addedIncludes: [{ to: "new.h" }, { to: "deep.h" }],
    removedIncludes: [{ from: "a.c", to: "gone.h" }],
    causes: [
      { kind: "include_added", path: "a.h", to: "new.h", bytes: 400 },
      { kind: "include_removed", path: "a.c", to: "gone.h", bytes: -100 },
      { kind: "units_changed", path: "c.c", bytes: 50 },
      { kind: "file_resized", path: "a.h", bytes: 20 },
    ],
  });
});

test.each([
  ["beside the checkout", "/ci/2/src", "/ci/2/out", "/ci/2/out/gen.h"],
  ["somewhere else", "/home/me/app", "/tmp/build", "/tmp/build/gen.h"],
  ["inside the checkout", "/home/me/app", "/home/me/app/build", "build/gen.h"],
])("a generated header is the same file when the build folder is %s", (_, root, directory, generated) => {
  const checkout = (top, folder, header) => {
    const snapshot = snapshotOf({ "a.c": [`a.c>${header}`, "a.c>/usr/gen.h"] });
    return { ...snapshot, root: top, units: snapshot.units.map((unit) => ({ ...unit, directory: folder })) };
  };
  const diff = diffGraphs(
    checkout("/ci/1/src", "/ci/1/out", "/ci/1/out/gen.h"),
    checkout(root, directory, generated),
  );
  expect(diff).toMatchObject({ addedFiles: [], removedFiles: [], addedIncludes: [], inputs: [] });
});

test("Markdown keeps a name inside its code span, and counts what it leaves out", () => {
  const lines = diffMarkdown(
    diffGraphs(snapshotOf({ "a.c": [] }), snapshotOf({ "a.c": ["a.c>`<b\n.h", "a.c>z.h"] })),
    1,
  );
  expect(lines[0]).toBe("### The build's input grows by 200 B (200.0%), from 100 B to 300 B");
  expect(lines.slice(-4, -2)).toEqual(["- `` `<b\\x0a.h ``", "- and 1 more"]);
});
