// What a program may rely on, a fact a line. A release's facts stay true: more may come, and none may go.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createProgram } from "../../cli/program.ts";
import * as library from "../../library/index.ts";
import { configJsonSchema } from "../../schema/config/config.ts";
import { root } from "../../scripts/project.js";
import { exampleProject, includemap } from "../support/cli.ts";
import { commitAll } from "../support/git.ts";
import { project, write } from "../support/project.ts";

const RECORD = join(root, "test/fixtures/v1/interface.txt");

function* flagsOf(command) {
  const name = command.name();
  const required = command.registeredArguments.filter((argument) => argument.required);
  yield `command ${name} needs ${required.length} arguments`;
  for (const [index, { variadic }] of command.registeredArguments.entries()) {
    yield `command ${name} takes argument ${index + 1}${variadic ? " and more" : ""}`;
  }
  for (const option of command.options) {
    const value = option.required ? " VALUE" : option.optional ? " [VALUE]" : "";
    for (const flag of [option.short, option.long].filter(Boolean)) yield `flag ${name} ${flag}${value}`;
    for (const choice of option.argChoices ?? []) yield `choice ${name} ${option.long} ${choice}`;
    if (option.envVar) yield `variable ${name} ${option.envVar}`;
  }
}

function* settingsOf(schema, path = "") {
  if (path !== "") yield `config ${path}`;
  for (const [key, inner] of Object.entries(schema.properties ?? {}))
    yield* settingsOf(inner, `${path}.${key}`);
  for (const inner of [schema.items ?? [], schema.anyOf ?? []].flat()) yield* settingsOf(inner, path);
}

function* keysOf(value, path) {
  if (Array.isArray(value)) for (const item of value) yield* keysOf(item, `${path}[]`);
  else if (value === null) yield path;
  else if (typeof value !== "object") yield* [path, `${path} ${typeof value}`];
  else for (const [key, inner] of Object.entries(value)) yield* keysOf(inner, `${path}.${key}`);
}

const QUESTIONS = [
  "ingest --root .",
  "check",
  "who frame.h",
  "who frame.h --units",
  "tree link.h --depth 2",
  "why main.c reading.h",
  "headers",
  "cost",
  "cost --edges",
  "cost --folders",
  "cost --precompile",
  "cost --totals",
  "churn",
  "what-if link.h:queue.h",
  "cut main.c reading.h",
  "cycles",
  "affected queue.h",
  "unused",
  "shadowing",
  "diff before",
  "lint",
  "plan",
  "missing",
  "merge .includemap --store copy",
];

/** On the example, with a change that gives every question something to say. */
async function* answers() {
  const cwd = exampleProject();
  await includemap(cwd, "ingest", "--root", ".", "--store", "before");
  write(cwd, {
    "src/log.c": '#include <time.h>\n#include "stdint.h"\n#if 1\n#include "lost.h"\n#endif\n',
    "src/stdint.h": "",
    "include/time.h": "",
    "elsewhere/lost.h": "",
    "includemap.yaml": "lint: { rules: [{ name: acyclic, noCycles: true }] }\n",
  });
  commitAll(cwd);
  const commands = [...QUESTIONS.map((words) => `${words} --json`), "export --format json"];
  for (const command of commands) {
    const { stdout, stderr } = await includemap(cwd, ...command.split(" "));
    expect(stdout, stderr).toMatch(/^[[{]/);
    yield [...keysOf(JSON.parse(stdout), `json ${command}: `)];
  }
}

async function* exportsOf() {
  yield Object.keys(library).map((name) => `export ${name}`);
  const store = await library.openStore({ store: project() });
  await store.save(await library.ingest({ inputs: [exampleProject()] }));
  yield Object.keys(await library.openGraph(store)).map((name) => `question ${name}`);
}

test("the flags, config keys, JSON keys and exports of the first release are all still there", async () => {
  const program = createProgram();
  const facts = new Set([
    ...[program, ...program.commands].flatMap((command) => [...flagsOf(command)]),
    ...settingsOf(configJsonSchema()),
  ]);
  for (const source of [answers(), exportsOf()]) {
    for await (const some of source) for (const fact of some) facts.add(fact);
  }
  const recorded = readFileSync(RECORD, "utf8").split("\n").filter(Boolean);
  // Recording only ever adds.
  if (process.env.RECORD_INTERFACE)
    writeFileSync(RECORD, `${[...new Set([...recorded, ...facts])].sort().join("\n")}\n`);
  expect(recorded.length).toBeGreaterThan(500);
  expect(recorded.filter((fact) => !facts.has(fact))).toEqual([]);
});
