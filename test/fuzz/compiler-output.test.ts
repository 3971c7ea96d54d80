import { spawnSync } from "node:child_process";
import fc from "fast-check";
import { expect, test } from "vitest";
import { tool } from "../../scripts/system-tools.js";
import { DIALECTS } from "../../toolchain/dialects/dialects.ts";
import { createRunner } from "../../toolchain/process/run.ts";
import { FileIndex } from "../../toolchain/source/file-index.ts";
import { mutationsOf, runs } from "../support/mutations.ts";
import { CLANG, GCC, project, write } from "../support/project.ts";

const root = project({
  "a.cc": `#include "a.h"\n#define B <b.h>\n#include B\nauto s = R"x(\n#include "no.h"\n)x";\n#line 70 "gram.y"\n#include "a.h"\n#error stop\n`,
  "a.h": "#ifndef A\n#define A\n#include <b.h>\n#endif\n",
  "first.h": "#include <b.h>\n",
  "inc/b.h": '#pragma once\n#if 1\n#include "../a.h"\n#endif\n',
  cl: { script: `exec ${tool("clangCl")} "$@"` },
});

const PIECES = [
  ...[
    '# 1 "a.h" 1\n',
    '# 2 "a.cc" 2\n',
    '# 1 "<built-in>"\n',
    '# 1 "" 1 3\n',
    '#line 1 "inc/b.h"\n',
    '# 0 "inc" 1\n',
  ],
  ...[
    "#include <>\n",
    '#include_next "a.h"\n',
    '#import "/"\n',
    'R"x(',
    ')x"',
    "99999999999999999999",
    "../",
  ],
  ...[
    "... a.h\n",
    "Note: including file:     a.h\n",
    " (headermap)",
    " (framework directory)",
    "End of search list.\n",
  ],
  ...["a.cc:1:1: fatal error: ../x.h: No such file or directory\n", "a.h(3): fatal error C1083: 'x.h': no\n"],
  ...['"', "'", "\\", "\\000", "\0", "\xe9", "\n", "\r", " ", "#", ":"],
];

function expectWellFormed({ status, includes, problems }) {
  const isOdd = ({ from, to, line }) =>
    !from.startsWith("/") ||
    typeof to !== "string" ||
    !(line === null || (Number.isSafeInteger(line) && line > 0));
  expect(includes.filter(isOdd)).toEqual([]);
  expect(status === "ok").toBe(problems.every(({ severity }) => severity === "note"));
}

function tracerOf(dialect, run, words) {
  const command = {
    directory: root,
    source: `${root}/a.cc`,
    arguments: words,
    environment: [],
    problems: [],
  };
  const trace = DIALECTS.find(({ name }) => name === dialect).tracer({
    commands: [],
    files: new FileIndex(),
    run,
  });
  return () => trace(command, performance.now() + 120_000);
}

test.each([
  ["gnu", GCC, "-include", "first.h"],
  ["gnu", CLANG, "-include", "first.h"],
  ["msvc", tool("clangCl"), "/FI", "first.h"],
  ["msvc", "./cl", "/FI", "first.h"],
])("damaged output in the %s dialect of %s still gives a trace", async (dialect, ...words) => {
  const real = createRunner();
  const recorded = { stdout: "", stderr: "" };
  let damaged;
  const run = async (invocation, options) => {
    if (invocation.arguments.at(-1) !== "a.cc") return real(invocation, options);
    if (damaged === undefined) {
      const [program, ...flags] = invocation.arguments;
      Object.assign(recorded, spawnSync(program, flags, { cwd: root, encoding: "latin1" }));
    }
    const { stdout, stderr } = damaged ?? recorded;
    options.onOutput?.(Buffer.from(stdout, "latin1"));
    return { type: "exited", code: 1, stderr: Buffer.from(stderr, "latin1") };
  };
  const trace = tracerOf(dialect, run, [...words, "-Iinc", "a.cc"]);
  expect((await trace()).includes.length).toBeGreaterThan(3);
  const outputs = fc.record({
    stdout: mutationsOf([recorded.stdout], PIECES),
    stderr: mutationsOf([recorded.stderr], PIECES),
  });
  await fc.assert(
    fc.asyncProperty(outputs, async (output) => {
      damaged = output;
      expectWellFormed(await trace());
    }),
    runs(150),
  );
});

test("damaged preprocessed text still gives a trace", async () => {
  const samples = [[GCC], [CLANG], [CLANG, "-fuse-line-directives"]].map(
    ([cc, ...flags]) =>
      spawnSync(cc, [...flags, "-E", "-Iinc", "a.cc"], { cwd: root, encoding: "latin1" }).stdout,
  );
  const trace = tracerOf("preprocessed", undefined, ["cc", `${root}/a.ii`]);
  await fc.assert(
    fc.asyncProperty(mutationsOf(samples, PIECES), async (text) => {
      write(root, { "a.ii": Buffer.from(text, "latin1") });
      expectWellFormed(await trace());
    }),
    runs(200),
  );
});
