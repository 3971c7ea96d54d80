// File names come from whoever wrote the code. No command may let one steer the terminal.

import { beforeAll, expect, test } from "vitest";
import { EXPORT_FORMAT_NAMES } from "../../queries/formats/export/formats.ts";
import { guarded } from "../support/checked-project.ts";
import { includemap, includemapOnTerminal } from "../support/cli.ts";
import { commitAll } from "../support/git.ts";
import { database, project, write } from "../support/project.ts";

/** Clears the screen, rings the bell, starts a sequence in one byte, and turns the text round. */
const ODD = "\x1b[2J\x07\x9b\u202e";
const [SOURCE, FIRST, SECOND] = [`${ODD}.c`, `${ODD}/first.h`, `${ODD}/second.h`];

const root = project({
  [SOURCE]: `#include <stddef.h>\n#include "${FIRST}"\n#include <same.h>\n`,
  "b.c": `#include <same.h>\n#if 1 /* ${ODD} */\n#include "${ODD}absent.h"\n#endif\n#error ${ODD}\n`,
  [FIRST]: guarded("FIRST", `#include "second.h"\nsize_t first; /* ${ODD} */`),
  [SECOND]: guarded("SECOND", '#include "first.h"'),
  [`${ODD}/same.h`]: "",
  [`${ODD}/unused.h`]: `#error ${ODD}\n`,
  [`other/${ODD}absent.h`]: "",
  "plain/same.h": "",
  "includemap.yaml": "lint: { rules: [{ name: acyclic, noCycles: true }] }\n",
});

beforeAll(async () => {
  database(root, [["gcc", "-Iplain", "-c", "b.c"]]);
  await includemap(root, "ingest", "--store", "before");
  database(root, [
    ["gcc", `-I${ODD}`, "-c", SOURCE],
    ["gcc", "-Iplain", "-c", "b.c"],
  ]);
  commitAll(root);
  await includemap(root, "ingest");
});

const QUESTIONS = [
  ["who", FIRST, "--transitive"],
  ["who", FIRST, "--units"],
  ["tree", SOURCE],
  ["why", SOURCE, SECOND],
  ["headers"],
  ["cost", "--no-system"],
  ["cost", "--edges"],
  ["cost", "--folders"],
  ["churn"],
  ["what-if", `${SOURCE}:2`],
  ["cut", SOURCE, SECOND],
  ["cycles"],
  ["affected", FIRST],
  ["unused"],
  ["shadowing"],
  ["diff", "before"],
  ["lint"],
  ["check"],
  ["plan"],
  ["missing"],
];

const COMMANDS = [
  ...QUESTIONS,
  ...EXPORT_FORMAT_NAMES.map((format) => ["export", "--format", format]),
  ["cycles", "--json"],
  ["lint", "--format", "sarif"],
  ["diff", "before", "--format", "markdown"],
  ["plan", "--format", "csv"],
  ["check", "--patch", "-", "--verbose"],
  ["header-commands"],
  ["bundle", FIRST, "-o", "bundled"],
  ["commands", "--explain"],
  ["ingest", "--fresh", "--verbose", "--store", "again"],
  ["who", `${ODD}/frist.h`],
  ["who", FIRST, "--depth", ODD],
  ["ingest", ODD],
];

test.each(COMMANDS.map((words) => [words.join(" ").replaceAll(ODD, "…"), words]))(
  "%s shows control characters as text",
  async (_, words) => {
    const { stdout } = await includemapOnTerminal(root, ...words);
    // The progress bar moves the cursor itself.
    for (const raw of ["\x1b[2J", "\x07", "\x9b", "\u202e"]) expect(stdout).not.toContain(raw);
    expect(stdout).toMatch(/202e|%E2%80%AE/i);
  },
);

test("JSON with its escapes still holds the names as they are", async () => {
  const { stdout } = await includemap(root, "who", SECOND, "--json");
  expect(stdout).not.toContain("\x9b");
  expect(JSON.parse(stdout).map(({ path }) => path)).toEqual([FIRST]);
});

test("a question tells a person, and no pipe, that files have changed since the ingest", async () => {
  const cwd = project({ "a.c": '#include "a.h"\n', "a.h": "\n" });
  database(cwd, ["gcc -c a.c"]);
  await includemap(cwd, "ingest");
  write(cwd, { "a.h": "\n" });
  expect((await includemapOnTerminal(cwd, "who", "a.h")).stdout).not.toContain("changed");
  write(cwd, { "a.c": "int a;\n" });
  expect((await includemapOnTerminal(cwd, "who", "a.h")).stdout).toContain(
    "a.c has changed since the ingest",
  );
  expect((await includemap(cwd, "who", "a.h")).stderr).toBe("");
});
