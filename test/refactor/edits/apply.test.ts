import * as fs from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { applyChanges } from "../../../refactor/edits/apply.ts";
import { root as repository } from "../../../scripts/project.js";
import { textOf } from "../../support/checked-project.ts";
import { mustRun, project, treeState, write } from "../../support/project.ts";

const ADDED = "#include <m.h>\r\n";
const FILES = { "a.h": "int a;\r\n", "b.h": "int b;" };
const editOf = (path, before = FILES[path]) => ({ path, before, after: ADDED + before });
const EDITS = [editOf("a.h"), editOf("b.h")];

test("a header keeps its mode, its inode and its links", () => {
  const root = project({ ...FILES, "soft.h": { link: "a.h" } });
  fs.linkSync(join(root, "a.h"), join(root, "hard.h"));
  fs.chmodSync(join(root, "a.h"), 0o751);
  const { ino, mode } = fs.statSync(join(root, "a.h"));
  applyChanges(root, EDITS);
  expect(fs.statSync(join(root, "a.h"))).toMatchObject({ ino, mode });
  expect(fs.readdirSync(root).map((name) => [name, textOf(root, name)])).toEqual([
    ["a.h", `${ADDED}int a;\r\n`],
    ["b.h", `${ADDED}int b;`],
    ["hard.h", `${ADDED}int a;\r\n`],
    ["soft.h", `${ADDED}int a;\r\n`],
  ]);
});

test.each([
  ["it is read-only", (path) => fs.chmodSync(path, 0o444)],
  ["it changed during the check", (path) => fs.writeFileSync(path, "int c;")],
  ["ENOENT", (path) => fs.rmSync(path)],
])("no header is changed if of one it must be said: %s", (cause, spoil) => {
  const root = project(FILES);
  spoil(join(root, "b.h"));
  const before = treeState(root);
  expect(() => applyChanges(root, EDITS)).toThrow(`cannot write the fix of b.h: ${cause}`);
  expect(treeState(root)).toEqual(before);
});

test("two names of one file cannot get two fixes", () => {
  const root = project({ "a.h": "int a;" });
  fs.linkSync(join(root, "a.h"), join(root, "b.h"));
  const edits = [editOf("a.h", "int a;"), { path: "b.h", before: "int a;", after: "#include <n.h>\nint a;" }];
  expect(() => applyChanges(root, edits)).toThrow("it is a hard link to a.h");
  expect(textOf(root, "a.h")).toBe("int a;");
});

test("nothing outside the root is written, by `..`, by an absolute path or through a link", () => {
  const top = project({ "outside/a.h": FILES["a.h"] });
  write(top, { "root/file.h": { link: "../outside/a.h" }, "root/folder": { link: "../outside" } });
  for (const path of ["../outside/a.h", join(top, "outside/a.h"), "file.h", "folder/a.h"])
    expect(() => applyChanges(join(top, "root"), [editOf(path, FILES["a.h"])])).toThrow("under the root");
  expect(textOf(top, "outside/a.h")).toBe(FILES["a.h"]);
});

/** `a.h` has room for its fix in its last page. `make` writes `b.h`, and then the disk is filled. */
function onFullDisk(make) {
  const script = `
    import * as fs from "node:fs";
    import { applyChanges } from ${JSON.stringify(join(repository, "dist/refactor/edits/apply.js"))};
    fs.writeFileSync("a.h", "int a;");
    ${make};
    try { fs.writeFileSync("filler", Buffer.alloc(1 << 21, 1)); } catch {}
    const read = (path) => fs.readFileSync(path, "latin1");
    const edits = ["a.h", "b.h"].map((path) => ({ path, before: read(path), after: "#include <m.h>\\n" + read(path) }));
    try { applyChanges(process.cwd(), edits); } catch ({ problem }) {
      const kept = edits.map(({ path, before }) => read(path) === before);
      console.log(JSON.stringify({ ...problem, kept, names: fs.readdirSync(".") }));
    }`;
  const mounted = 'mount -t tmpfs -o size=1m none disk && cd disk && exec "$@"';
  const command = ["sh", "-c", mounted, "sh", process.execPath, "--input-type=module", "-e", script];
  return JSON.parse(mustRun(project({ "disk/.keep": "" }), "unshare", "-rm", ...command));
}

test.each([
  ["while the headers grow", 'fs.writeFileSync("b.h", "x".repeat(65536 - 4))'],
  // A hole takes room when it is written over, as everything does on a copy-on-write file system.
  [
    "in the middle of a header",
    'fs.writeFileSync("b.h", "int b;"); fs.truncateSync("b.h", 1 << 18); fs.appendFileSync("b.h", "x")',
  ],
])("a disk that is full %s leaves all as they were", (_, make) => {
  expect(onFullDisk(make)).toMatchObject({
    message: expect.stringContaining("cannot write the fix of b.h: ENOSPC"),
    notes: ["no header was changed"],
    kept: [true, true],
    names: ["a.h", "b.h", "filler"],
  });
});
