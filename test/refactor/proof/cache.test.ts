import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { checkHeaders } from "../../../refactor/check/check.ts";
import { guarded } from "../../support/checked-project.ts";
import { GCC, ingestIn, project, write } from "../../support/project.ts";

const LOW = guarded("LOW_H", "typedef int low;");
const HIDER = "#error hidden\n";

/** `top.h` compiles alone. `run` checks it with one cache, and `fails` says whether it then does not. */
async function cached(top, files = {}, flags = []) {
  const root = project({
    "late/low.h": LOW,
    "src/top.h": guarded("TOP_H", `${top}\nlow top;`),
    "a.c": '#include "src/top.h"\n',
    ...files,
  });
  const snapshot = await ingestIn(root, [[GCC, "-Iearly", "-Ilate", ...flags, "-c", "a.c"]]);
  const cache = join(project(), "check.cache");
  const run = (options = {}) => checkHeaders(snapshot, ["src/top.h"], { cache, ...options });
  const fails = async () => (await run()).checks[0].error !== undefined;
  return { root, cache, run, fails };
}

test.each([
  ["in an earlier folder that did not exist", "#include <low.h>", "early/low.h"],
  ["beside the includer", '#include "low.h"', "src/low.h"],
  ["in place of a system header", "#include <low.h>\n#include <stddef.h>", "late/stddef.h"],
  ["for an include that a guard skipped", '#include <low.h>\n#include "low.h"', "src/low.h"],
  ["for a name from a macro", '#define NAME "low.h"\n#include NAME', "src/low.h"],
  [
    "that __has_include asks for",
    "#include <low.h>\n#if __has_include(<new.h>)\n#error\n#endif",
    "late/new.h",
  ],
  ["for a forced include", "", "low.h", ["-include", "low.h"]],
])("the cache notices a new header %s, and its going", async (_, top, hider, flags = []) => {
  const { root, run, fails } = await cached(top, {}, flags);
  expect(await fails()).toBe(false);
  write(root, { "late/other.h": "", "src/other.h": "" });
  expect((await run()).effort.compiles).toBe(0);
  write(root, { [hider]: HIDER });
  expect(await fails()).toBe(true);
  rmSync(join(root, hider));
  expect(await fails()).toBe(false);
});

test("the cache follows what a forced header has come to include since the ingest", async () => {
  const { root, fails } = await cached("", { "forced.h": LOW }, ["-include", "forced.h"]);
  write(root, { "forced.h": "#include <low.h>\n" });
  expect(await fails()).toBe(false);
  write(root, { "late/low.h": HIDER });
  expect(await fails()).toBe(true);
});

test("a result is not kept for a file that was edited while the compiler ran", async () => {
  const editing = {
    script: `gcc "$@" || exit\ncase "$*" in *-fsyntax-only*) sleep 0.05; echo '#error' > late/low.h;; esac`,
  };
  const root = project({
    "late/low.h": LOW,
    "top.h": "#include <low.h>\n",
    "a.c": '#include "top.h"\n',
    "my-gcc": editing,
  });
  const snapshot = await ingestIn(root, [["./my-gcc", "-Ilate", "-c", "a.c"]]);
  const verdict = async () =>
    (await checkHeaders(snapshot, ["top.h"], { cache: join(root, "cache") })).checks[0].verdict;
  expect([await verdict(), await verdict()]).toEqual(["self_contained", "broken"]);
});

test.each([
  ["cut short", (bytes) => bytes.subarray(0, -9)],
  ["altered", (bytes) => Buffer.from(bytes.toString("latin1").replace("low.h", "how.h"), "latin1")],
  ["of another version", (bytes) => Buffer.from(bytes.toString("latin1").replace(/\d/, "9"), "latin1")],
])("a cache that is %s is named, passed over and made anew", async (_, spoil) => {
  const { cache, run } = await cached("#include <low.h>");
  const { checks } = await run();
  writeFileSync(cache, spoil(readFileSync(cache)));
  expect(await run()).toMatchObject({
    checks,
    effort: { compiles: 1 },
    problems: [{ code: "cache-not-read", message: expect.stringContaining(cache) }],
  });
  expect(await run()).toMatchObject({ checks, effort: { compiles: 0 }, problems: [] });
});
