// Every entry of the table of questions, asked through the library, the command line and GraphQL.
import { beforeAll, describe, expect, test } from "vitest";
import { check, loadGraph, openGraph, update } from "../../library/index.ts";
import { QUESTIONS } from "../../queries/table.ts";
import { BUILT_CLI, exampleProject, includemap, start } from "../support/cli.ts";
import { commitAll } from "../support/git.ts";
import { write } from "../support/project.ts";
import { serveStore } from "../support/server.ts";

const RULES = [{ name: "acyclic", noCycles: { include: ["include/**"] } }];
const UNITS = "units { totalCount }";
const FILE = `path source header system missing bytes lines verdict ${UNITS}`;
const UNIT = "id source { path } object status";
const INCLUDE = `from { path } to { path } line spelling kind ${UNITS}`;
const CHAIN = `steps { ${INCLUDE} } unit { ${UNIT} } ${UNITS}`;
const RESOLUTION = `file { path } ${UNITS} includes { nodes { ${INCLUDE} } }`;
const TOTALS = "units files bytes inputBytes systemInputBytes";

/** Takes off what only GraphQL's shape has: pages, counts, and files that are objects. */
function plain(value) {
  if (Array.isArray(value)) return value.map(plain);
  if (typeof value !== "object" || value === null) return value;
  const keys = Object.keys(value);
  if (keys.length === 1 && ["nodes", "totalCount", "path", "it"].includes(keys[0]))
    return plain(value[keys[0]]);
  const { file, resolution, ...rest } = Object.fromEntries(keys.map((key) => [key, plain(value[key])]));
  return { ...rest, ...resolution, ...(typeof file === "string" ? { path: file } : file) };
}

const json = ({ stdout }) => JSON.parse(stdout);
const lines = (result) => result.lines.toSorted();
const only =
  (...keys) =>
  (item) =>
    Object.fromEntries(keys.map((key) => [key, item[key]]));
const each = (map) => (list) => list.map(map);

/**
 * The entry's name, its arguments in the library, the command, and the field. `read` takes the answer from the command's
 * output. `shared` keeps what GraphQL has in the same shape, and `fromGraphql` does so for GraphQL's answer.
 */
const CASES = [
  [
    "file",
    ["frame.h"],
    "headers --include frame.h --json",
    `file(path: "frame.h") { ${FILE} }`,
    { read: (result) => json(result)[0] },
  ],
  [
    "files",
    [{ system: false }],
    "export -f order --no-system",
    "files(filter: { system: false }) { nodes { path } }",
    { read: lines },
  ],
  [
    "headers",
    [{}, { unit: "log.c" }],
    "headers --unit log.c --json",
    `headers(unitName: "log.c") { nodes { ${FILE} } }`,
  ],
  [
    "includes",
    ["link.h", { transitive: true, filter: { exclude: ["/**"] } }],
    "export -f order --focus link.h --direction includes --exclude /**",
    'file(path: "link.h") { it: includes(transitive: true, filter: { exclude: "/**" }) { nodes { path } } }',
    { read: lines },
  ],
  [
    "includedBy",
    ["reading.h", { depth: 2 }],
    "who reading.h --depth 2",
    'file(path: "reading.h") { it: includedBy(depth: 2) { nodes { path } } }',
    { read: lines },
  ],
  [
    "who",
    ["frame.h"],
    "who frame.h --json",
    `file(path: "frame.h") { it: includedBy { nodes { ${FILE} directives: outgoing(filter: { include: "frame.h" }) { nodes { line spelling kind ${UNITS} } } } } }`,
  ],
  [
    "unitsReaching",
    ["frame.h"],
    "who frame.h --units --json",
    `file(path: "frame.h") { it: units { nodes { ${UNIT} } } }`,
  ],
  [
    "tree",
    ["link.h", { depth: 1 }],
    "tree link.h --depth 1 --json",
    'file(path: "link.h") { it: tree(direction: includes) { nodes { file { path } include { line kind } } } }',
    { shared: ({ children }) => children.map(({ path, line, kind }) => ({ path, include: { line, kind } })) },
  ],
  [
    "why",
    ["main.c", "status.h", { limit: 0 }],
    "why main.c status.h --limit 0 --json",
    `why(from: "main.c", to: "status.h") { from { path } to { path } ${UNITS} chains(limit: 0) { ${CHAIN} } routes { nodes { ${INCLUDE} } } }`,
  ],
  [
    "whatIf",
    [[{ from: "link.h", to: "queue.h" }]],
    "what-if link.h:queue.h --json",
    `whatIf(cuts: { from: "link.h", to: "queue.h" }) { cuts { ${INCLUDE} } inputBytes savedBytes units { nodes { ${UNIT} } } losingFiles: losses { totalCount } }`,
    { shared: only("cuts", "inputBytes", "savedBytes", "units", "losingFiles") },
  ],
  [
    "cut",
    ["main.c", "reading.h"],
    "cut main.c reading.h --json",
    `cut(from: "main.c", to: "reading.h") { smallest includes { ${INCLUDE} } savedBytes: whatIf { it: savedBytes } }`,
    { shared: only("smallest", "includes", "savedBytes") },
  ],
  ["cycles", [], "cycles --json", `cycles(withSystem: false) { nodes { ${CHAIN} } }`],
  [
    "cycles",
    [{ system: true }],
    "cycles --system --json",
    `cycles(filter: { system: true }) { nodes { ${CHAIN} } }`,
  ],
  ["cost", [], "cost --totals --json", `cost { ${TOTALS} }`],
  [
    "fileCosts",
    [{ orderBy: "units", limit: 7 }],
    "cost --sort units -n 7 --json",
    `fileCosts(orderBy: units, first: 7) { nodes { path ${UNITS} expandedBytes addedBytes } }`,
  ],
  [
    "includeCosts",
    [{ limit: 20 }],
    "cost --edges --json",
    `includeCosts(first: 20) { nodes { ${INCLUDE} addedBytes } }`,
  ],
  [
    "folderCosts",
    [{ depth: 2 }],
    "cost --folders 2 --json",
    "folderCosts(depth: 2) { nodes { path files bytes inputBytes addedBytes } }",
  ],
  [
    "precompileCandidates",
    [{ limit: 0, minShare: 0.2 }],
    "cost --precompile 20 -n 0 --json",
    `precompileCandidates(limit: 0, minShare: 0.2) { file { path ${UNITS} } coveredBytes }`,
  ],
  [
    "churn",
    [],
    "churn -n 0 --json",
    `churn { nodes { file { path rebuildBytes ${UNITS} } commits churnBytes } }`,
  ],
  [
    "affected",
    [{ paths: ["include/station/net"] }],
    "affected include/station/net --json",
    `affected(paths: "include/station/net") { files { nodes { path } } unknown generated units { nodes { ${UNIT} } } uncertain { nodes { ${UNIT} } } }`,
    { shared: ({ sources, objects, ...rest }) => rest },
  ],
  [
    "compileCommands",
    async (graph) => [(await graph.unitsReaching("queue.h")).map(({ id }) => id)],
    "affected queue.h --compile-commands -",
    (ids) => `compileCommands(ids: [${ids}]) { directory file arguments output }`,
    { fromGraphql: (data) => data },
  ],
  [
    "diff",
    async (_, cwd) => [await loadGraph(`${cwd}/before.json`)],
    "diff before.json --json",
    async (old) =>
      `diff(oldExport: ${JSON.stringify([...(await old.export("json"))].join(""))}) { old { ${TOTALS} } new { ${TOTALS} } growthBytes addedFiles removedFiles }`,
    { shared: only("old", "new", "growthBytes", "addedFiles", "removedFiles") },
  ],
  ["unused", [], "unused --json", "unusedHeaders { nodes }"],
  [
    "shadowing",
    [],
    "shadowing --json",
    `shadowingHeaders(withSystem: false) { nodes { name hides wraps resolution { ${RESOLUTION} } } }`,
    { shared: ({ shadowing }) => shadowing },
  ],
  [
    "missing",
    [{ include: ["lost.*"] }],
    "missing --include lost.* --json",
    `missingHeaders(filter: { include: "lost.*" }) { nodes { file { path ${UNITS} } kind reason sourcesAvailable matches { path flag } } }`,
    { shared: each(({ requests, ...rest }) => rest) },
  ],
  [
    "lint",
    [RULES],
    "lint --json",
    'lint(rules: { name: "acyclic", noCycles: { include: "include/**" } }) { nodes { code key severity message } }',
    { read: (result) => json(result).findings, shared: each(only("code", "key", "severity", "message")) },
  ],
  [
    "checks",
    [{ paths: ["include/station/sensors"] }],
    "check include/station/sensors --json",
    'checks(paths: "include/station/sensors") { nodes { path verdict flagsFrom } }',
    { shared: each(only("path", "verdict", "flagsFrom")) },
  ],
  [
    "patch",
    [],
    "check --patch -",
    "patch",
    { read: ({ stdout }) => stdout, whole: (bytes) => Buffer.from(bytes).toString() },
  ],
  ["plan", [], "plan --json", "plan(format: json)", { fromGraphql: JSON.parse }],
  [
    "export",
    ["dot", { focus: "link.h", depth: 1 }],
    "export -f dot --focus link.h --depth 1",
    undefined,
    {
      read: ({ stdout }) => stdout,
      whole: (pieces) => [...pieces].join(""),
      route: "export?format=dot&focus=link.h&depth=1",
    },
  ],
];

/** `newStore` gives a store, and the variables with which a command finds it. */
export function parityContract(name, newStore) {
  describe(`one answer, on the ${name} store`, () => {
    let cwd;
    let env;
    let graph;
    let server;
    beforeAll(async () => {
      cwd = exampleProject();
      await includemap(cwd, "ingest", "--root", ".", "--store", "before");
      await includemap(cwd, "export", "--store", "before", "-o", "before.json");
      write(cwd, {
        "src/log.c":
          '#include <limits.h>\n#include <time.h>\n#include "station/log.h"\n#if 1\n#include "lost.h"\n#endif\n',
        "include/time.h": "#pragma once\n",
        "elsewhere/lost.h": "#pragma once\n",
        "includemap.yaml": JSON.stringify({ lint: { rules: RULES } }),
      });
      commitAll(cwd);
      const made = await newStore();
      env = made.env;
      await update(made.store, { inputs: [cwd], root: cwd });
      await check(made.store);
      write(cwd, { "elsewhere/unchecked.h": "#pragma once\n" });
      [graph, server] = [await openGraph(made.store), await serveStore(made.store)];
    });

    test("every question has a case", () => {
      expect(new Set(CASES.map(([question]) => question))).toEqual(new Set(Object.keys(QUESTIONS)));
    });

    test.each(CASES.map((row) => [...row, {}].slice(0, 5)))(
      "%s",
      async (question, given, command, field, ways) => {
        const same = (value) => value;
        const { read = json, whole = same, shared = same, fromGraphql = plain, route } = ways;
        // `check` stores its verdicts again, and Neo4j then clears the graph that was opened.
        graph = await openGraph(server.store);
        const values = typeof given === "function" ? await given(graph, cwd) : given;
        const answer = whole(await graph[question](...values));
        expect(shared(answer)).not.toEqual([]);
        const query = typeof field === "function" ? await field(...values) : field;
        const served = route
          ? await (await fetch(server.url + route)).text()
          : fromGraphql((await server.data(`{ it: ${query} }`)).it);
        expect(served).toEqual(shared(answer));
        expect(read(await start([...BUILT_CLI, ...command.split(" ")], { cwd, env }).ended)).toEqual(answer);
      },
    );

    test("what one interface accepts, all accept", async () => {
      const { data } = server;
      graph = await openGraph(server.store);
      expect(await graph.precompileCandidates({ minShare: 5 })).toEqual([]);
      expect(await data("{ precompileCandidates(minShare: 5) { coveredBytes } }")).toEqual({
        precompileCandidates: [],
      });
      expect(await graph.folderCosts({ depth: 0 })).toEqual([]);
      expect(await data("{ folderCosts(depth: 0) { totalCount } }")).toEqual({
        folderCosts: { totalCount: 0 },
      });
      expect((await data("{ plan }")).plan).toContain("elsewhere/lost.h");
      expect((await data("{ plan(reached: true) }")).plan).not.toContain("elsewhere/");
    });

    test("a request cannot name a hidden file, or one outside the root", async () => {
      for (const path of [".git/config", "/etc/passwd", "/etc", ".."])
        expect((await server.error(`{ plan(paths: "${path}") }`)).code).toBe("unknown-file");
    });
  });
}
