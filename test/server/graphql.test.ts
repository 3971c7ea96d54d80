import { isIntrospectionType } from "graphql";
import { beforeAll, describe, expect, test } from "vitest";
import { ingest } from "../../ingest/ingest.ts";
import { EXAMPLE_QUERIES } from "../../server/graphql/examples.ts";
import { createSchema } from "../../server/graphql/schema.ts";
import { WARM_UP_QUERY } from "../../server/graphql/warm-up.ts";
import { answerer } from "../../server/workers/answer.ts";
import { SAMPLE } from "../store/contract.ts";
import { exampleProject } from "../support/cli.ts";
import { snapshotOf } from "../support/generated-graph.ts";
import { serveSnapshot, serveStore } from "../support/server.ts";

const paths = (connection) => connection.nodes.map((node) => node.path.replace("include/station/", ""));

test("every type, field, argument and value of the schema is described", () => {
  const types = Object.values(createSchema().getTypeMap()).filter((type) => !isIntrospectionType(type));
  const parts = types.flatMap((type) => [
    type,
    ...Object.values(type.getFields?.() ?? {}),
    ...(type.getValues?.() ?? []),
  ]);
  const all = parts.flatMap((part) => [part, ...(part.args ?? [])]);
  expect(all.length).toBeGreaterThan(100);
  expect(all.filter((part) => !part.description).map((part) => part.name)).toEqual([]);
});

describe("on the example", () => {
  let server;
  let root;
  beforeAll(async () => {
    root = exampleProject();
    server = await serveSnapshot(await ingest({ inputs: [root] }));
  });
  const related = async (path, field) =>
    paths((await server.data(`{ file(path: "${path}") { it: ${field} { nodes { path } } } }`)).file.it);

  test("a file gives its includers, its includes and its units", async () => {
    const { file } = await server.data(`{ file(path: "include/station/hal/simulator.h") {
      includedBy(transitive: true, first: 100) { totalCount nodes { path } pageInfo { hasNextPage endCursor } }
      includes { nodes { path } }
      units { totalCount nodes { source { path } object } } } }`);
    expect(paths(file.includedBy)).toEqual([
      "hal/bus.h",
      "sensors/barometer.h",
      "src/hal/bus.c",
      "src/sensors/barometer.c",
      "tests/frame_test.c",
    ]);
    expect(paths(file.includes)).toEqual(["/usr/include/stdlib.h"]);
    expect(file.units.nodes.map((unit) => unit.object)).toEqual(
      ["hal/bus", "sensors/barometer", "tests/frame_test"].map((name) => `build/simulator/${name}.o`),
    );
  });

  test("includers can be direct, to a depth, filtered, or within one unit", async () => {
    expect(await related("simulator.h", "includedBy")).toEqual(["hal/bus.h"]);
    expect(await related("simulator.h", "includedBy(depth: 2)")).toEqual([
      "hal/bus.h",
      "sensors/barometer.h",
      "src/hal/bus.c",
    ]);
    expect(
      await related("simulator.h", 'includedBy(transitive: true, filter: { include: ["tests/**"] })'),
    ).toEqual(["tests/frame_test.c"]);
    const { file } = await server.data('{ file(path: "bus.c") { compiledBy { nodes { id } } } }');
    const inEach = file.compiledBy.nodes.map(({ id }) =>
      related("bus.h", `includes(unit: ${id}, filter: { system: false })`),
    );
    expect(await Promise.all(inEach)).toEqual([
      ["hal/registers.h", "status.h"],
      ["hal/simulator.h", "status.h"],
    ]);
  });

  test("edges have their line, spelling, kind and units", async () => {
    const { file } = await server.data(
      `{ file(path: "src/net/link.c") { outgoing { nodes { to { path } line spelling kind units { totalCount } } } } }`,
    );
    expect(file.outgoing.nodes.filter(({ to }) => !to.path.startsWith("/"))).toMatchObject([
      { line: null, spelling: "station/config.h", kind: "forced" },
      { line: 1, spelling: '"station/net/link.h"', kind: "include", units: { totalCount: 1 } },
      { line: 3, to: { path: "include/station/net/queue.h" } },
    ]);
  });

  test("headers and sources are filtered by globs and by system or project", async () => {
    const data = await server.data(`{
      headers(filter: { include: ["include/*/{net,hal}/**"], exclude: ["**/hal/**"], system: false }) { nodes { path } }
      vendored: headers(filter: { system: true, exclude: ["/**"] }) { nodes { path } }
      sources(filter: { exclude: ["src"] }) { nodes { path } } }`);
    expect(Object.values(data).map(paths)).toEqual([
      ["net/frame.h", "net/link.h", "net/queue.h"],
      ["third_party/crc/crc16.h"],
      ["tests/frame_test.c"],
    ]);
  });

  test("search is fuzzy, with the best match first", async () => {
    const data = await server.data(
      '{ a: search(text: "netframeh", first: 1) { nodes { path } } b: search(text: "zzz") { totalCount } }',
    );
    expect([paths(data.a), data.b.totalCount]).toEqual([["net/frame.h"], 0]);
  });

  test("a file is named by a suffix or by its absolute path", async () => {
    for (const name of [
      "frame.h",
      "net/frame.h",
      "./include/station/net/frame.h",
      `${root}/include/station/net/frame.h`,
    ]) {
      expect((await server.data(`{ file(path: "${name}") { path } }`)).file.path).toBe(
        "include/station/net/frame.h",
      );
    }
  });

  test("a misspelt name gets candidates", async () => {
    const { code, candidates } = await server.error('{ file(path: "net/farme.h") { path } }');
    expect([code, candidates[0]]).toEqual(["unknown-file", "include/station/net/frame.h"]);
  });

  test("the query that warms a server up fits the schema", async () => {
    expect(await server.ask(WARM_UP_QUERY)).toEqual({ data: expect.any(Object) });
  });

  test("pages join up to the whole list", async () => {
    const query =
      "query ($after: String, $first: Int) { files(first: $first, after: $after) { totalCount nodes { path } pageInfo { hasNextPage endCursor } } }";
    const joined = [];
    for (let page = { hasNextPage: true, endCursor: null }; page.hasNextPage; ) {
      const { files } = await server.data(query, { first: 7, after: page.endCursor });
      joined.push(...files.nodes);
      page = files.pageInfo;
    }
    const { files } = await server.data(query, { first: 1000 });
    expect(joined).toEqual(files.nodes);
    expect(joined).toHaveLength(files.totalCount);
  });

  test.each([
    ["{ files(first: -1) { totalCount } }", "bad-argument"],
    ['{ files(after: "x") { totalCount } }', "bad-cursor"],
    ["{ unit(id: 11) { id } }", "unknown-unit"],
    ['{ file(path: "log.h") { includes(unit: -1) { totalCount } } }', "unknown-unit"],
    ['{ file(path: "log.h") { includes(depth: 0) { totalCount } } }', "bad-argument"],
  ])("%s is refused with a code and a remedy", async (query, code) => {
    expect(await server.error(query)).toMatchObject({ code, remedy: expect.any(String) });
  });

  test("a nested query calls the store once for each level, not for each node", async () => {
    const calls = [];
    const view = await server.store.view();
    const counted =
      (name) =>
      (...given) =>
        calls.push(name) && view[name](...given);
    const spy = new Proxy(view, {
      get: (_, name) => (typeof view[name] === "function" ? counted(name) : view[name]),
    });
    const { data } = await serveStore({ location: server.store.location, view: async () => spy });
    const { headers } =
      await data(`{ headers { nodes { includedBy(transitive: true) { nodes { outgoing { nodes { to { path } } } } }
      units { nodes { source { path } } } } } }`);
    expect(headers.nodes.length).toBeGreaterThan(30);
    expect(calls.length).toBeLessThanOrEqual(7);
  });

  test.each(EXAMPLE_QUERIES.map((query, index) => [index + 1, query]))(
    "GraphiQL's example %i runs",
    async (_, query) => {
      expect(await server.ask(query)).toEqual({ data: expect.any(Object) });
    },
  );
});

test("an ambiguous name gets the candidates, unless it is a whole path", async () => {
  const { error, data } = await serveSnapshot(snapshotOf({ "s.c": ["s.c>x/a.h", "s.c>y/x/a.h"] }));
  expect(await error('{ file(path: "a.h") { path } }')).toMatchObject({
    code: "ambiguous-file",
    candidates: ["x/a.h", "y/x/a.h"],
  });
  expect(await data('{ file(path: "x/a.h") { path } }')).toEqual({ file: { path: "x/a.h" } });
});

test("an answer has its fields in the order of the query", async () => {
  const { data } = await serveSnapshot(SAMPLE);
  const { includes } = await data("{ includes(first: 1) { nodes { from { path } line to { path } kind } } }");
  expect(Object.keys(includes.nodes[0])).toEqual(["from", "line", "to", "kind"]);
});

test("a list whose first item fails late, and whose second fails at once, leaves no rejection unhandled", async () => {
  const { store, data } = await serveSnapshot(
    snapshotOf({ "a.c": ["a.c>x.h", "a.c>y.h"], "b.c": ["b.c>x.h"] }),
  );
  const { endCursor } = (await data("{ files(first: 1) { pageInfo { endCursor } } }")).files.pageInfo;
  const query = `{ whatIf(cuts: [{ from: "a.c", line: 1 }, { from: "a.c", line: 2 }, { from: "b.c", line: 3 }]) {
    losses { nodes { headers(after: "${endCursor}") { nodes { file { includes(first: -1) { totalCount } } } }
      units(first: -1) { totalCount } } } } }`;
  // In this process, where a rejection that nothing handles fails the run as it would end a server.
  const request = {
    route: "/graphql",
    method: "GET",
    search: `query=${encodeURIComponent(query)}`,
    headers: {},
  };
  const { body } = await answerer(store, "slow", console.error)(request);
  expect(JSON.parse(body).errors[0].extensions.code).toBe("bad-argument");
});

test("diagnostics are listed for the graph, a unit and a file", async () => {
  const { data } = await serveSnapshot(SAMPLE);
  const codes = "diagnostics { nodes { code } }";
  expect(
    await data(`{ diagnostics(severity: warning) { nodes { code message path line notes remedy units { nodes { id } } } }
      units(status: partial) { nodes { ${codes} } } unit(id: 0) { ${codes} } file(path: "inc/a.h") { ${codes} } includes { totalCount } }`),
  ).toEqual({
    diagnostics: {
      nodes: [
        {
          code: "a",
          message: "m",
          path: "inc/a.h",
          line: 3,
          notes: ["n"],
          remedy: "r",
          units: { nodes: [{ id: 1 }] },
        },
      ],
    },
    units: { nodes: [{ diagnostics: { nodes: [{ code: "a" }] } }] },
    unit: { diagnostics: { nodes: [] } },
    file: { diagnostics: { nodes: [{ code: "a" }] } },
    includes: { totalCount: 5 },
  });
});

test("a new graph is served without a restart, and the old one's cursors are refused", async () => {
  const { store, data, error } = await serveSnapshot(SAMPLE);
  const { files } = await data("{ files(first: 1) { pageInfo { endCursor } } }");
  await store.save(snapshotOf({ "s.c": ["s.c>a.h"] }));
  expect(await data("{ graph { files } }")).toEqual({ graph: { files: 2 } });
  expect(await error(`{ files(after: "${files.pageInfo.endCursor}") { totalCount } }`)).toMatchObject({
    code: "stale-cursor",
  });
});
