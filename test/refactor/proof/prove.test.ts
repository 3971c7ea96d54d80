import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ingest } from "../../../ingest/ingest.ts";
import { applyChanges } from "../../../refactor/edits/apply.ts";
import { editedTexts } from "../../../refactor/edits/edit.ts";
import { withCheckContext } from "../../../refactor/proof/context.ts";
import { proveChanges } from "../../../refactor/proof/prove.ts";
import { database, mustRun, project } from "../../support/project.ts";

const FILES = {
  "a.c": '#include "top.h"\n#include "side.h"\nneeded value;\n',
  "top.h": '#include "spare.h"\n#include "wide.h"\n',
  "side.h": '#include "spare.h"\n',
  "wide.h": '#include "needed.h"\n',
  "needed.h": "typedef int needed;\n",
  "spare.h": "",
  "clash.h": "int needed;\n",
};
const include = (path) => ({ spelling: `"${path}"`, path });
const WIDE = { line: 2, target: "wide.h" };

test.each([
  ["removing a spare include", { kind: "remove", line: 1, target: "spare.h" }, []],
  ["removing one that a unit rests on", { kind: "remove", ...WIDE }, ["top.h breaks a.c"]],
  ["replacing it by what is needed", { kind: "replace", ...WIDE, written: include("needed.h") }, []],
  [
    "replacing it by a declaration",
    { kind: "replace", ...WIDE, written: "struct needed;" },
    ["top.h breaks a.c"],
  ],
  ["adding one that clashes", { kind: "add", written: include("clash.h") }, ["top.h breaks a.c"]],
])("the proof of %s agrees with gcc, beside a harmless change", async (_, edit, expected) => {
  const root = project(FILES);
  const snapshot = await ingest({ inputs: [database(root, ["gcc -nostdinc -c a.c"])], root });
  const changes = Object.entries({
    "side.h": { kind: "remove", line: 1, target: "spare.h" },
    "top.h": edit,
  }).map(([path, each]) => {
    const [after] = editedTexts(FILES[path], [each], { neededOn: Infinity, goesAbove: () => true });
    return { path, edits: [each], before: FILES[path], after };
  });
  const { regressions } = await withCheckContext(snapshot, {}, (context) =>
    proveChanges(context, changes, [], false),
  );
  expect(regressions.map(({ changed, broken }) => `${changed} breaks ${broken}`)).toEqual(expected);

  applyChanges(root, changes);
  expect(readFileSync(join(root, "side.h"), "utf8")).toBe("");
  const compiling = expect(() => mustRun(root, "gcc", "-fsyntax-only", "a.c"));
  (expected.length === 0 ? compiling.not : compiling).toThrow();
});
