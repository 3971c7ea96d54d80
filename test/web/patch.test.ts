import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { withChecks } from "../../graph/checks.ts";
import { BUILT_CLI, includemap, startServer } from "../support/cli.ts";
import { explore, exported } from "../support/explorer.ts";
import { commitAll } from "../support/git.ts";
import { database, ingestIn, mustRun, project, write } from "../support/project.ts";
import { serveSnapshot } from "../support/server.ts";

// The root is a subfolder of the repository, and holds a folder of its own name.
const HEADERS = {
  "app/latin.h": Buffer.from("#pragma once\n/* café */\nsize_t one(void);\n", "latin1"),
  "utf8.h": Buffer.from("#pragma once\n/* café */\nsize_t two(void);\n"),
};
const SOURCE = '#include <stddef.h>\n#include "app/latin.h"\n#include "utf8.h"\n';

let top;
let root;
let told;
beforeAll(async () => {
  top = project();
  root = join(top, "app");
  write(root, { ...HEADERS, "main.c": SOURCE });
  await includemap(root, "ingest", database(root, ["gcc -c main.c"]), "--root", ".");
  commitAll(top);
  told = (await includemap(top, "check", "--store", "app/.includemap", "--patch", "the fixes.patch")).stderr;
});

function expectToFixBoth(cwd, command) {
  write(root, HEADERS);
  mustRun(cwd, "sh", "-c", command);
  for (const name of Object.keys(HEADERS)) mustRun(root, "gcc", "-fsyntax-only", "-xc", name);
  expect(readFileSync(join(root, "app/latin.h"), "latin1")).toContain("café");
}

test("the command that `check` prints applies its patch", () => {
  expectToFixBoth(top, /^To apply it: (.*)$/m.exec(told)[1]);
});

test("the page saves the same bytes, and the command that it shows applies them", async () => {
  const page = await explore((await startServer([...BUILT_CLI, "serve"], { cwd: root })).url);
  const patch = await exported(page, "Patch of the fixes");
  expect(patch).toEqual(readFileSync(join(top, "the fixes.patch")));
  write(root, { "fixes.patch": patch });
  expectToFixBoth(root, await page.locator(".menu code").textContent());
  expectToFixBoth(root, "patch -p1 < fixes.patch");
});

test("a patch that the first release stored applies in a subfolder too", async () => {
  write(root, HEADERS);
  const patch =
    "diff --git a/utf8.h b/utf8.h\n--- a/utf8.h\n+++ b/utf8.h\n@@ -1,2 +1,3 @@\n #pragma once\n+#include <stddef.h>\n /* café */\n";
  const fix = { includes: [], declarations: [], after: [], addedHeaderBytes: 0, addedBuildBytes: 0, patch };
  const checks = [{ path: "utf8.h", verdict: "needs_includes", fix }];
  const { data } = await serveSnapshot(withChecks(await ingestIn(root, ["gcc -c main.c"]), checks));
  write(root, { "old.patch": (await data("{ patch }")).patch });
  mustRun(root, "git", "apply", "old.patch");
  expect(readFileSync(join(root, "utf8.h"), "utf8")).toContain("stddef.h");
});
