import { expect, test } from "vitest";
import { BUILT_CLI, exampleProject, includemap, includemapOnTerminal, start } from "../support/cli.ts";
import { database, mustRun, project, treeState } from "../support/project.ts";

function troubledProject() {
  const root = project({ "a.c": '#include "one.h"\n', "b.c": '#include "two.h"\n', "c.c": "" });
  database(root, ["gcc -c a.c", "gcc -c b.c", "gcc -c c.c", "gcc -c gone.c", "gcc a.o b.o"]);
  return root;
}

test("the summary counts the units and groups the causes, on stderr", async () => {
  const { code, stdout, stderr } = await includemap(troubledProject(), "ingest");
  expect([code, stdout]).toEqual([0, ""]);
  expect(stderr).toMatch(/^4 units in .*: 1 ok, 2 partial, 1 failed, 1 skipped$/m);
  expect(stderr).toContain(
    'warning[missing-header]: 2 cases in 2 units\n  a.c:1: cannot find "one.h"\n  b.c:1: cannot find "two.h"\n',
  );
  expect(stderr).toContain("error[source-not-found]");
  expect(stderr).toContain("link steps: 1");
});

test("--strict exits with 1 on a partial unit, and --json prints the counts", async () => {
  const { code, stdout } = await includemap(troubledProject(), "ingest", "--strict", "--json");
  expect([code, JSON.parse(stdout)]).toMatchObject([1, { ok: 1, partial: 2, failed: 1, skipped: 1 }]);
  expect((await includemap(exampleProject(), "ingest", "--strict")).code).toBe(0);
});

test("--verbose shows a command that can be run as it stands", async () => {
  const root = project({ "my dir/a.c": "int x = V;\n" });
  database(root, [["gcc", "-DV='a b'", "-c", "my dir/a.c", "-o", "a.o"]]);
  const { stderr } = await includemap(root, "ingest", "--verbose");
  expect(mustRun("/", "sh", "-c", /^cd .* -dI .*$/m.exec(stderr)[0])).toContain("int x = 'a b';");
});

test("a terminal gets a progress bar with an ETA, and a pipe does not", async () => {
  const root = project({ "a.c": "", cc: { script: 'sleep 0.3; exec gcc "$@"' } });
  database(
    root,
    [1, 2, 3].map((index) => `./cc -DN=${index} -c a.c`),
  );
  expect((await includemapOnTerminal(root, "ingest", "-j1")).stdout).toMatch(/█+░+ [12]\/3 units, ETA /);
  expect((await includemap(root, "ingest")).stderr).not.toContain("░");
});

test("several databases make one graph", async () => {
  const root = project({ "a.c": '#include "c.h"\n', "b.c": '#include "c.h"\n', "c.h": "" });
  await includemap(
    root,
    "ingest",
    database(`${root}/one`, ["gcc -c ../a.c"]),
    database(`${root}/two`, ["gcc -c ../b.c"]),
  );
  expect((await includemap(root, "who", "c.h")).lines).toEqual(["a.c", "b.c"]);
});

test("with the store elsewhere, the project's folder stays byte for byte", async () => {
  const root = exampleProject();
  const before = treeState(root);
  const { code } = await start([...BUILT_CLI, "ingest"], { cwd: root, env: { INCLUDEMAP_STORE: project() } })
    .ended;
  expect([code, treeState(root)]).toEqual([0, before]);
});

test.each([
  [["ingest"], "error[no-database]"],
  [["ingest", "nowhere"], "error[input-not-found]"],
  [["ingest", "-j", "0"], "whole number"],
  [["ingest", "--map-path", "x"], "OLD=NEW"],
  [["who", "a.h"], "error[no-graph]"],
  [["woh", "a.h"], "did you mean:\n    who"],
  [["export", "--format", "docx"], "Allowed choices"],
])("includemap %j exits with 2 and explains", async (words, text) => {
  const { code, stdout, stderr } = await includemap(project(), ...words);
  expect([code, stdout]).toEqual([2, ""]);
  expect(stderr).toContain(text);
  expect(stderr).not.toMatch(/^\s+at /m);
});
