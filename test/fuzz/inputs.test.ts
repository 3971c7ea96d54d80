// Whatever an input holds, reading it ends, with a result or a UserError. RUNS=5000 SEED=7 tries more and others.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { linesOf } from "../../base/host/text.ts";
import { StraceLines } from "../../ingest/capture/strace-lines.ts";
import { loadConfig } from "../../ingest/config/file.ts";
import { readGraphInputs } from "../../ingest/inputs/exports/read.ts";
import { INPUT_LIMITS } from "../../ingest/inputs/limits.ts";
import { loadCommands } from "../../ingest/inputs/load.ts";
import { UserError } from "../../schema/diagnostic.ts";
import { splitPosix, splitResponseFile, splitWindows } from "../../toolchain/commands/split.ts";
import { project, write } from "../support/project.ts";
import { BUILD_SAMPLES, CONFIG, DEPDATA, PREPROCESSED, SAMPLE_FILES, STRACE } from "./input-samples.ts";

const numRuns = Number(process.env.RUNS ?? 100);
const root = project(SAMPLE_FILES);
const mapPaths = [{ from: "C:\\src", to: root }];

function saved(text) {
  write(root, { input: text.replaceAll("ROOT", root) });
  return `${root}/input`;
}

const readBuild = (text, options = {}) => loadCommands([saved(text)], { mapPaths, ...options });
const readGraph = (text) => readGraphInputs([saved(text)]);
const readConfig = (text) => loadConfig(saved(text));

function readTrace(text) {
  const calls = [];
  const lines = new StraceLines(
    { pid: "10", folder: root },
    (path) => path.endsWith("cc"),
    (call) => calls.push(call),
  );
  for (const line of text.split("\n")) lines.read(line);
  return calls;
}

const SYNTAX = [
  ..."\"'`\\$(){}[]<>|&;#@*:,=-/. \t\r\n\0\x1b„é%!?",
  "\\\n",
  "$(",
  "${",
  "../",
  "null",
  "__proto__",
  "\\u0000",
];

/** The sample with a few stretches cut out, or replaced by syntax or by another stretch of it. */
function mutationsOf(sample) {
  const place = fc.noBias(fc.nat(sample.length));
  const stretch = fc.tuple(place, fc.nat(30)).map(([at, length]) => sample.slice(at, at + length));
  const edit = fc.tuple(place, fc.nat(8), fc.oneof(fc.constant(""), fc.constantFrom(...SYNTAX), stretch));
  return fc
    .array(edit, { minLength: 1, maxLength: 5 })
    .map((edits) =>
      edits.reduce((text, [at, cut, put]) => text.slice(0, at) + put + text.slice(at + cut), sample),
    );
}

describe.each([
  ...Object.entries(BUILD_SAMPLES).map(([name, text]) => [
    name,
    text,
    readBuild,
    ({ commands }) => commands.length > 1,
  ]),
  ["preprocessed text", PREPROCESSED, readBuild, ({ commands }) => commands.length === 1],
  ["depdata", DEPDATA, readGraph, ({ includes }) => includes.length === 3],
  ["a config file", CONFIG, readConfig, ({ config }) => config.profiles.arm.jobs === 2],
  ["a trace of strace", STRACE, readTrace, ([call]) => call.directory === "/tmp/café"],
])("%s", (_, sample, read, isWhole) => {
  test("is read as it stands, and no mutation of it crashes", async () => {
    expect(isWhole(await read(sample))).toBe(true);
    const property = fc.asyncProperty(mutationsOf(sample), async (text) => {
      try {
        await read(text);
      } catch (error) {
        // The file can be read, so this code would stand for an error of Node's that was taken for the system's.
        if (!(error instanceof UserError) || error.problem.code === "input-not-read") throw error;
      }
    });
    await fc.assert(property, { numRuns });
  });
});

test.each([
  ["a shell", splitPosix, (word) => `'${word.replaceAll("'", "'\\''")}'`],
  [
    "Windows",
    splitWindows,
    (word) => `"${word.replace(/(\\*)("|$)/g, (_, run, end) => run + run + (end && '\\"'))}"`,
  ],
  ["a response file", splitResponseFile, (word) => `"${word.replace(/["\\]/g, "\\$&")}"`],
])("any words that are quoted for %s come back", (_, split, quoted) => {
  const words = fc.array(fc.string({ unit: fc.constantFrom("a", ...SYNTAX) }));
  fc.assert(
    fc.property(words, (given) => void expect(split(given.map(quoted).join(" "))).toEqual(given)),
    { numRuns },
  );
});

test("the lines of a text do not depend on where its chunks end", async () => {
  const lines = fc.array(
    fc.tuple(fc.stringMatching(/^[ab]{1,3}$/), fc.constantFrom("\n", "\r\n", "\r\r\n", "\r")),
  );
  const property = fc.asyncProperty(lines, fc.integer({ min: 1, max: 5 }), async (given, size) => {
    const found = [];
    for await (const line of linesOf(
      given
        .flat()
        .join("")
        .match(new RegExp(`.{1,${size}}`, "gs")) ?? [],
    ))
      found.push(line);
    expect(found).toEqual(given.map(([text], index) => ({ text, number: index + 1 })));
  });
  await fc.assert(property, { numRuns });
});

// At these sizes, work that grows with the square takes longer than a test may.
describe("a long run of one thing does not hang", () => {
  const run = (piece, length = 1e6) => piece.repeat(length / piece.length);
  const COMPILE = "cc -c a.c\n";

  test.each([
    ["comment lines with CRLF, as docker prints", () => run("#1 step\r\n", 4000)],
    ["carriage returns", () => `${run("\r")}x\n`],
    ["continued lines", () => `echo ${run(`${"x".repeat(20)} \\\n`, 4e6)}\n`],
    ["unclosed variables", () => `echo a.c ${run("${")}\n`],
    ["changes of folder", () => `${run("cd a;", 3e6)}echo a.c\n`],
    ["words of waf", () => `runner [${run("'a.c', ")}'\\']\n`],
    ["the name of make", () => `${run("make", 2e6)}\n`],
    ["opening quotes of MSBuild", () => `.vcxproj ${run("„c:", 2e6)}\n`],
  ])("in a log: %s", async (_, text) => {
    expect((await readBuild(text() + COMPILE)).commands).toHaveLength(1);
  });

  test("letters in a flag, with a mapped path and a flag to remove", async () => {
    const flags = [{ remove: ["-m*a*a*a*b"] }];
    const { commands } = await readBuild(`cc -m${run("a")} -maaab -c a.c\n`, { flags });
    expect(commands[0].arguments.map((word) => word.slice(0, 6))).toEqual(["cc", "-maaaa", "-c", "a.c"]);
  });

  test("calls of a process whose parent is unknown", () => {
    expect(readTrace(run('9 1.0 chdir("a") = 0\n', 8e6) + STRACE)).toHaveLength(1);
  });
});

describe("at the limits", () => {
  const LONG = "x".repeat(INPUT_LIMITS.record);
  const entry = (command) => JSON.stringify({ directory: ".", command });

  test.each([
    ["a line", () => `cc -D${LONG} -c a.c\ncc -c a.c\n`, "more than 8000000"],
    [
      "a continued line",
      () => `cc ${`-D${LONG.slice(4e6)} \\\n`.repeat(3)} -c a.c\ncc -c a.c`,
      "more than 8000000",
    ],
    ["an entry", () => `[${entry(`cc -D${LONG} -c a.c`)},${entry("cc -c a.c")}]`, "more than 8000000"],
    ["a path", () => `cc -c ${"a/".repeat(50_000)}a.c\ncc -c a.c\n`, "path of more than 4096"],
    ["a NUL", () => `[${entry("cc -D\0 -c a.c")},${entry("cc -c a.c")}]`, "NUL"],
    ["a chain of cd", () => `cc -c a.c; ${"cd .;".repeat(101)}\ncc -c a.c\n`, "over 100 times"],
  ])("%s that passes one is told of, and the rest is read", async (_, text, cause) => {
    const { commands, problems } = await readBuild(text(), { mapPaths: [] });
    expect(commands.map((command) => command.arguments.join(" "))).toEqual(["cc -c a.c"]);
    expect(problems).toMatchObject([{ severity: "warning", message: expect.stringContaining(cause) }]);
  });

  test("of too many makes that never leave, the first gives way", async () => {
    const enter = (folder) => `make[1]: Entering directory '${folder}'\n`;
    const folderAfter = async (others) =>
      (await readBuild(`${enter("ROOT/lib")}${enter("/gone").repeat(others)}cc -c b.cpp\n`)).commands[0]
        .directory;
    expect([await folderAfter(499), await folderAfter(500)]).toEqual([`${root}/lib`, "/gone"]);
  });

  test("a quoted word just within the limit is read", async () => {
    const { commands } = await readBuild(
      `[${entry(`cc "-D${LONG.slice(100)}" -c a.c`).replace(/}$/, ",}")}]`,
    );
    expect(commands).toHaveLength(1);
  });
});

describe("YAML that would take endless memory or stack is refused", () => {
  const levels = Array.from(
    { length: 30 },
    (_, level) => `k${level + 1}: &a${level + 1} [*a${level}, *a${level}]\n`,
  );
  const BOMB = `k0: &a0 [x]\n${levels.join("")}`;
  const DEEP = `k: ${"[".repeat(5000)}${"]".repeat(5000)}\n`;

  test.each([
    ["aliases in a config", () => readConfig(BOMB), "alias count"],
    ["nesting in a config", () => readConfig(DEEP), "nested too deeply"],
    [
      "nested blocks in a config",
      () => readConfig(`k:\n${" -".repeat(20_000)} a\nl: 1\n`),
      "nested too deeply",
    ],
    ["a config without end", () => loadConfig("/dev/zero"), "more than 100000 characters"],
    ["aliases in depdata", () => readGraph(DEPDATA + BOMB), "alias count"],
    ["nesting in depdata", () => readGraph(DEPDATA + DEEP), "stack"],
  ])("%s", async (_, read, cause) => {
    await expect(read()).rejects.toMatchObject({
      name: "UserError",
      message: expect.stringContaining(cause),
    });
  });
});
