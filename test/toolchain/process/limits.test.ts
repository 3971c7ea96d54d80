import { truncateSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { unitIds } from "../../../graph/unit-set.ts";
import {
  CLANG,
  codesOf,
  edgesOf,
  GCC,
  ingestIn,
  mustRun,
  project,
  statusesOf,
} from "../../support/project.ts";

const range = (count) => [...Array(count).keys()];
/** `M0` stands for 2 to the 60th times `last`. */
const doubling = (last) =>
  `${range(60)
    .map((level) => `#define M${level} M${level + 1} M${level + 1}\n`)
    .join("")}#define M60 ${last}\n`;
const nested = (macro, depth) => `${`${macro}(`.repeat(depth)}a${")".repeat(depth)}`;

/** The messages of a unit that fails beside one that does not. */
async function refusalOf(files, { cc = GCC, engine = "compiler", prepare = () => {} } = {}) {
  const root = project({ "good.c": '#include "good.h"\n', "good.h": "", ...files });
  prepare(root);
  const snapshot = await ingestIn(root, [`${cc} -c bad.c`, `${GCC} -c good.c`], { engine });
  expect([statusesOf(snapshot), edgesOf(snapshot)]).toEqual([["failed", "ok"], ["good.c:1 -> good.h"]]);
  expect(snapshot.diagnostics.map(({ code, units }) => [code, unitIds(units)])).toEqual([
    ["limit-exceeded", [0]],
  ]);
  return snapshot.diagnostics[0].message;
}

/** Answers the probe as gcc, and runs a script in the place of the pass. */
const standIn = (script) => ({
  "bad.c": "",
  cc: { script: `case "$*" in *bad.c) ${script};; esac; exec gcc "$@"` },
});

describe.concurrent("one unit alone is given up", () => {
  test("at a macro that doubles sixty times", async () => {
    const files = { "bad.c": `${doubling("x".repeat(200))}M0\n` };
    expect(await refusalOf(files, { cc: CLANG })).toContain("one line of it expands to more than 32.0 MB");
  });

  test("by the scanner at such a macro in a condition, which the compiler then cannot finish either", async () => {
    const files = { "bad.c": `${doubling("+1")}#if M0\n#endif\n` };
    expect(await refusalOf(files, { engine: "scan" })).toContain("more than two million tokens");
  });

  test("by the compiler engine at such a condition", async () => {
    const files = { "bad.c": `${doubling("+1")}#if M0\n#endif\n` };
    expect(await refusalOf(files)).toContain("worked for 10 seconds and printed nothing");
  });

  test("at a header that includes itself twice, which the scanner passes on", async () => {
    const files = { "bad.c": '#include "bad.c"\n#include "bad.c"\n' };
    expect(await refusalOf(files, { engine: "scan" })).toContain("nest 190 deep");
  });

  test("by the scanner at headers that double forty times", async () => {
    const headers = range(40).map((level) => [`${level}.h`, `#include "${level + 1}.h"\n`.repeat(2)]);
    const files = { "bad.c": '#include "0.h"\n', "40.h": "", ...Object.fromEntries(headers) };
    expect(await refusalOf(files, { engine: "scan" })).toContain("more than 250,000 includes");
  });

  test("by the compiler engine at too many includes", async () => {
    const files = standIn(`yes '#include "a.h"'`);
    expect(await refusalOf(files, { cc: "./cc" })).toContain("more than 250,000 includes");
  });

  test("at messages without end", async () => {
    expect(await refusalOf(standIn("yes >&2"), { cc: "./cc" })).toContain("passed 64.0 MB");
  });

  test("at output without end", async () => {
    const files = standIn(`yes ${"x".repeat(4000)}`);
    expect(await refusalOf(files, { cc: "./cc" })).toContain("printed more than 1.0 GB");
  });

  test("at a device without end as a header", async () => {
    expect(await refusalOf({ "bad.c": '#include "/dev/zero"\n' }, { engine: "scan" })).toContain(
      "2.0 GB of memory",
    );
  });

  test("at a named pipe as a header", async () => {
    const prepare = (root) => mustRun(root, "mkfifo", "pipe.h");
    expect(await refusalOf({ "bad.c": '#include "pipe.h"\n' }, { engine: "scan", prepare })).toContain(
      "named pipe",
    );
  });
});

test.concurrent.each([
  ["copies its argument", "#define F(x) x x x x x x x x x x x x x x x x\n"],
  ["pastes its argument to itself", "#define P(x) x##x\n#define F(x) P(x)\n"],
  ["quotes its argument", "#define S(x) #x\n#define F(x) S(x x)\n"],
])("the scanner stops at nested calls of a macro that %s", async (_, macros) => {
  // The compiler would only run into its own limits, so one that is stuck takes its place.
  const files = { ...standIn("exec sleep 600"), "bad.c": `${macros}#if ${nested("F", 100)}\n#endif\n` };
  expect(await refusalOf(files, { cc: "./cc", engine: "scan" })).toContain("two million tokens");
});

test.each([GCC, CLANG])("a cycle without guards is shown as far as %s follows it", async (cc) => {
  const root = project({ "a.c": '#include "a.h"\n', "a.h": '#include "b.h"\n', "b.h": '#include "a.h"\n' });
  const snapshot = await ingestIn(root, [`${cc} -c a.c`]);
  expect(edgesOf(snapshot)).toEqual(["a.c:1 -> a.h", "a.h:1 -> b.h", "b.h:1 -> a.h"]);
  expect(statusesOf(snapshot)).toEqual(["partial"]);
});

test("conditionals, brackets and choices nested thousands deep are read by both engines", async () => {
  const root = project({
    "a.c": `${"#if 1\n".repeat(20_000)}#include "a.h"\n${"#endif\n".repeat(20_000)}`,
    "b.c": `#if ${"(".repeat(20_000)}1${")".repeat(20_000)}\n#include "a.h"\n#endif\n`,
    "c.c": `#if ${"0 ? 0 : ".repeat(20_000)}1\n#include "a.h"\n#endif\n`,
    "a.h": "",
  });
  for (const engine of ["compiler", "scan"]) {
    const snapshot = await ingestIn(root, ["gcc -c a.c b.c c.c"], { engine });
    expect(edgesOf(snapshot)).toEqual(["a.c:20001 -> a.h", "b.c:2 -> a.h", "c.c:2 -> a.h"]);
  }
});

test.each([
  ["0", "at most 1000 such files"],
  ["huge", "at most 16.0 MB"],
  ["pipe", "not a regular file"],
  ["/dev/zero", "not a regular file"],
])("the response file %s is left out: %s", async (name, cause) => {
  const doubled = range(30).map((level) => [level, `-DA @${level + 1} @${level + 1}`]);
  const root = project({ "a.c": "", huge: "", 30: "", ...Object.fromEntries(doubled) });
  truncateSync(`${root}/huge`, 17e6);
  mustRun(root, "mkfifo", "pipe");
  const snapshot = await ingestIn(root, [`gcc @${name} -c a.c`]);
  expect([statusesOf(snapshot), codesOf(snapshot)]).toEqual([["partial"], ["response-file"]]);
  expect(snapshot.diagnostics[0].notes[0]).toContain(cause);
});

test.each(["gcc", "cl"])(
  "a command of %s with thousands of sources and of flags is skipped",
  async (program) => {
    const many = range(3000).flatMap((index) => [`${index}.c`, `-DA${index}`]);
    const snapshot = await ingestIn(project({ "a.c": "" }), [[program, "-c", ...many], "gcc -c a.c"]);
    expect(statusesOf(snapshot)).toEqual(["ok"]);
    expect(snapshot.diagnostics[0].message).toContain("over five million arguments");
  },
);
