import { readFileSync } from "node:fs";
import { beforeAll, expect, test } from "vitest";
import { exampleProject, includemap, includemapOnTerminal } from "../support/cli.ts";
import { database, project } from "../support/project.ts";

let root;
beforeAll(async () => {
  root = exampleProject();
  await includemap(root, "ingest");
});
const lines = async (...words) => (await includemap(root, ...words)).lines;
const json = async (...words) => JSON.parse((await includemap(root, ...words, "--json")).stdout);

test("who, piped, prints one path a line, sorted", async () => {
  expect(await lines("who", "frame.h")).toEqual([
    "include/station/net/link.h",
    "include/station/net/queue.h",
    "src/net/frame.c",
    "tests/frame_test.c",
  ]);
});

test("who --transitive leaves out a source whose units took the other branch", async () => {
  expect(await lines("who", "simulator.h", "--transitive", "--include", "*.c")).toEqual([
    "src/hal/bus.c",
    "src/sensors/barometer.c",
    "tests/frame_test.c",
  ]);
});

test("who --units gives the sources, and with --json each unit", async () => {
  expect(await lines("who", "crc16.h", "--units")).toEqual(["src/net/frame.c"]);
  expect(await json("who", "crc16.h", "--units")).toMatchObject([
    { source: "src/net/frame.c", object: "build/firmware/net/frame.o", status: "ok" },
  ]);
});

test("who shows each directive on a terminal and in JSON", async () => {
  const { stdout } = await includemapOnTerminal(root, "who", "simulator.h");
  expect(stdout).toMatch(/3 +include\/station\/hal\/bus.h:9 +#include "station\/hal\/simulator.h"/);
  expect(await json("who", "simulator.h")).toMatchObject([
    { path: "include/station/hal/bus.h", directives: [{ line: 9, units: 3 }] },
  ]);
});

test("a question works from a folder below the store, with a path from there", async () => {
  expect((await includemap(`${root}/src/net`, "who", "../../third_party/crc/crc16.h")).lines).toEqual([
    "src/net/frame.c",
  ]);
});

test("--store may stand before the command", async () => {
  expect((await includemap(project(), "--store", `${root}/.includemap`, "who", "crc16.h")).lines).toEqual([
    "src/net/frame.c",
  ]);
});

test("tree shows lines, cycles and repeats, and leaves system headers closed", async () => {
  expect(await lines("tree", "net/queue.h", "--depth", "2")).toEqual([
    "include/station/net/queue.h",
    "├─ include/station/net/frame.h (line 4)",
    expect.stringMatching(/^│ {2}├─ \/.*stdint.h \(line 4\)/),
    "│  └─ include/station/reading.h (line 6) …",
    "├─ include/station/status.h (line 5)",
    "│  └─ include/station/status.def (line 6)",
    "└─ include/station/net/link.h (line 15)",
    "   ├─ include/station/log.h (line 4) …",
    "   ├─ include/station/net/frame.h (line 5) …",
    "   └─ include/station/net/queue.h (line 6) [cycle]",
  ]);
  expect((await lines("tree", "log.h", "--system")).length).toBeGreaterThan(
    (await lines("tree", "log.h")).length,
  );
});

test("tree --reverse --unit follows one unit, named by its object", async () => {
  expect(await json("tree", "simulator.h", "--reverse", "--unit", "simulator/hal/bus.o")).toMatchObject({
    children: [
      {
        path: "include/station/hal/bus.h",
        line: 9,
        children: [{ path: "src/hal/bus.c", line: 1, children: [] }],
      },
    ],
  });
  expect((await includemap(root, "tree", "bus.h", "--unit", "bus.c")).stderr).toMatch(
    /ambiguous-unit.*firmware.*simulator/s,
  );
});

test("headers takes globs", async () => {
  expect(
    await lines("headers", "--no-system", "--include", "hal", "--include", "**/hal/*", "--exclude", "bus.h"),
  ).toEqual(["include/station/hal/registers.h", "include/station/hal/simulator.h"]);
});

test("export --format json holds everything", async () => {
  await includemap(root, "export", "--format", "json", "-o", "graph.json");
  const graph = JSON.parse(readFileSync(`${root}/graph.json`, "utf8"));
  const bytes = readFileSync(`${root}/include/station/log.h`).length;
  expect(graph).toMatchObject({ formatVersion: 1, root });
  expect(graph.files).toContainEqual(
    expect.objectContaining({
      path: "include/station/log.h",
      source: false,
      header: true,
      system: false,
      missing: false,
      bytes,
    }),
  );
  expect(graph.files).toContainEqual(expect.objectContaining({ path: "/usr/include/stdio.h", system: true }));
  const unit = graph.units.find(({ source }) => source === "src/log.c");
  expect(unit).toMatchObject({ object: "build/firmware/log.o", status: "ok" });
  expect(graph.includes).toContainEqual(
    expect.objectContaining({ from: "src/log.c", to: "include/station/log.h", line: 1, units: [unit.id] }),
  );
});

test("control characters in a name do not reach the terminal", async () => {
  const odd = project({ "\x1b[31m.c": '#include "a.h"\n', "a.h": "" });
  database(odd, [["gcc", "-c", "\x1b[31m.c"]]);
  await includemap(odd, "ingest");
  expect((await includemap(odd, "who", "a.h")).lines).toEqual(["\\x1b[31m.c"]);
});

test("every command has help", async () => {
  const names = [
    ...(await includemap(root, "--help")).stdout
      .split("Commands that build")[1]
      .split("Examples:")[0]
      .matchAll(/^ {2}(?!help)([a-z][\w-]*)/gm),
  ];
  expect(names.map(([, name]) => name)).toEqual(
    expect.arrayContaining(["ingest", "serve", "who", "tree", "headers", "export"]),
  );
  for (const [, name] of names) {
    expect(await includemap(root, name, "--help")).toMatchObject({
      code: 0,
      stdout: expect.stringContaining(`Usage: includemap ${name}`),
    });
  }
});
