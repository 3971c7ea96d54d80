import { expect, test } from "vitest";
import { readInput } from "../../../support/inputs.ts";
import { project } from "../../../support/project.ts";

test("waf's lists are commands, in the folder that it has entered", async () => {
  const root = project({ "src/a.c": "", "build/.keep": "" });
  // As Python's `repr` writes these arguments.
  const words = String.raw`'-DA="a, b"', "-DB='c']", '-DC=\'"\\\t', '-DD=$(é)\x7f'`;
  const { commands, warnings } = await readInput(root, [
    `Waf: Entering directory \`${root}/build'`,
    "[1/3] Compiling src/app.pc.in",
    "11:45:59 runner 'cd man ; sh fill_template'",
    "[2/3] Compiling src/a.c",
    `11:45:59 runner ['/usr/bin/gcc', ${words}, '../src/a.c', '-c', '-osrc/a.c.1.o']`,
    "11:46:00 runner ['/usr/bin/gcc', 'src/a.c.1.o', '-oapp']",
  ]);
  expect([commands, warnings]).toMatchObject([
    [{ source: `${root}/build/../src/a.c`, directory: `${root}/build` }],
    [],
  ]);
  expect(commands[0].arguments.slice(1, 5)).toEqual([
    '-DA="a, b"',
    "-DB='c']",
    "-DC='\"\\\t",
    "-DD=$(é)\x7f",
  ]);
});

test("a list that is cut off is reported with its line", async () => {
  const { warnings } = await readInput(project(), ["cc -c a.c", "runner ['gcc', 'b.c', '-c"]);
  expect(warnings).toMatchObject([{ code: "bad-entry", place: { line: 2 } }]);
});
