import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { json } from "node:stream/consumers";
import { getIntrospectionQuery, parse, print, separateOperations } from "graphql";
import { beforeAll, describe, expect, test } from "vitest";
import { root } from "../../scripts/project.js";
import { answerer } from "../../server/workers/answer.ts";
import { times } from "../support/lists.ts";
import { denseGraph, serveSnapshot } from "../support/server.ts";

const MB = 1 << 20;
const refused = (code) => ({
  errors: [{ message: expect.any(String), extensions: { code, remedy: expect.any(String) } }],
});
const ANSWERED = { data: expect.any(Object) };

function answerIn(lane, view, query) {
  const request = { route: "/graphql", method: "GET", search: `query=${query}`, headers: {} };
  return answerer({ view: async () => view }, lane, console.error)(request);
}

let server;
beforeAll(async () => {
  server = await serveSnapshot(denseGraph(200));
});

describe("a query", () => {
  const nested = (depth) => {
    const fields = times(depth - 2, (level) => (level % 2 === 0 ? "includes(first: 1)" : "nodes"));
    return `{ file(path: "h0.h") { ${fields.join(" { ")} { __typename ${"}".repeat(depth)}`;
  };
  const aliased = (count) => `{ ${times(count, (index) => `a${index}: __typename`).join(" ")} }`;
  const wide = (count) =>
    `{ ${times(80, (index) => `a${index}: graph { ${"root ".repeat(23)} }`)} ${"__typename ".repeat(count - 1920)} }`;
  const ofTokens = (count) =>
    `{ files(filter: { verdict: [${"broken ".repeat(count - 16)}] }) { totalCount } }`;
  const ofCharacters = (count) => "{ __typename }".padEnd(count);

  test.each([
    ["query-too-deep", 20, nested],
    ["too-many-aliases", 200, aliased],
    ["too-many-fields", 2000, wide],
    ["query-too-long", 10_000, ofTokens],
    ["query-too-long", 100_000, ofCharacters],
  ])("is refused with %s only beyond %i", async (code, limit, make) => {
    expect(await server.ask(make(limit))).toEqual(ANSWERED);
    expect(await server.ask(make(limit + 1))).toEqual(refused(code));
  });

  test.each([
    ["too-many-fields", "Query", "", (next) => `${next} ${next}`],
    [
      "too-many-aliases",
      "__Type",
      "__schema { types",
      (next) => `a: ofType { ${next} } b: ofType { ${next} }`,
      8,
    ],
    ["query-too-deep", "__Type", "__schema { types", (next) => `ofType { ${next} }`],
    ["query-too-deep", "Query", "", (next) => next, 1200],
  ])("cannot hide from %s in fragments", async (code, type, start, body, count = 100) => {
    const fragments = times(
      count,
      (index) => `fragment f${index} on ${type} { ${body(`...f${index + 1}`)} }`,
    );
    const top = start ? `{ ${start} { ...f0 } } }` : "{ ...f0 }";
    const query = `${top} ${fragments.join(" ")} fragment f${count} on ${type} { __typename }`;
    expect(await server.ask(query)).toEqual(refused(code));
  });

  test("with more open brackets than the parser's stack holds is an error of the client's", async () => {
    const { code } = await server.error(`{ files(filter: ${"[".repeat(9900)}`);
    expect(code).toMatch(/^(query-too-deep|GRAPHQL_PARSE_FAILED)$/);
  });

  test("with a fragment that spreads itself is invalid", async () => {
    expect((await server.error("{ ...f } fragment f on Query { ...f }")).message).toContain("within itself");
  });

  test("has pages of up to 100,000", async () => {
    expect(await server.ask("{ files(first: 100000) { totalCount } }")).toEqual(ANSWERED);
    expect(await server.error("{ files(first: 100001) { totalCount } }")).toMatchObject({
      code: "bad-argument",
      remedy: expect.stringContaining("100000"),
    });
  });

  test("costs what it really does: the same lists are answered where they are short, and refused where long", async () => {
    const includes = (inner) => `includes(first: 100000) { nodes { ${inner} } }`;
    const below = (path) => `{ file(path: "${path}") { ${includes(includes(includes(includes("path"))))} } }`;
    expect(await server.ask(below("h195.h"))).toEqual(ANSWERED);
    expect(await server.ask(below("h0.h"))).toEqual(refused("query-too-costly"));
  });

  test("that is too costly stops loading once its steps are spent", async () => {
    // 200 files have 19,900 includes, and those have 1.3 million.
    const view = await server.store.view();
    let loaded = 0;
    const files = (ids) => {
      loaded += ids.length;
      return view.files(ids);
    };
    const includes = (inner) => `includes(first: 200) { nodes { ${inner} } }`;
    const query = `{ files(first: 200) { nodes { ${includes(includes("path"))} } } }`;
    expect((await answerIn("lookUp", { ...view, files }, query)).needs).toBe("slow");
    expect(loaded).toBeLessThan(20_000);
  });

  test.each([
    [
      '{ file(path: "h0.h") { includes(transitive: true) { nodes { path units { totalCount } } } } }',
      undefined,
    ],
    ['{ file(path: "h0.h") { addedBytes } }', "analysis"],
    ['{ files(filter: { include: "*" }) { totalCount } }', "analysis"],
    ["{ checks { nodes { fix { patch } } } }", "analysis"],
    ["{ __schema { description } }", "analysis"],
    ["{ ...f } fragment f on Query { ... { mine: patch } }", "slow"],
    ["{ files { nodes { includes(transitive: true) { totalCount } } } }", "slow"],
  ])("%s leaves the server's own process for: %s", async (query, lane) => {
    expect((await answerIn("lookUp", await server.store.view(), query)).needs).toBe(lane);
  });

  test("that outgrows the server's own process gets its whole answer from a worker", async () => {
    const { files } = await server.data(
      "{ files(first: 200) { nodes { includes(first: 200) { nodes { path } } } } }",
    );
    expect(files.nodes.flatMap((file) => file.includes.nodes)).toHaveLength((200 * 199) / 2);
  });

  test("may ask about 200 files by name", async () => {
    const fields = "path includedBy(first: 5) { totalCount nodes { path } }";
    const query = `{ ${times(200, (index) => `f${index}: file(path: "h${index}.h") { ${fields} }`)} }`;
    expect((await server.data(query)).f199.includedBy.totalCount).toBe(199);
  });

  test("has a budget that grows with the graph", async () => {
    const view = await server.store.view();
    const large = { ...view, summary: { ...view.summary, includes: 1_000_000 } };
    const lists = times(
      10,
      (index) => `a${index}: includes(first: 200) { nodes { units { totalCount } inUnit } }`,
    );
    const query = `{ files(first: 200) { nodes { ${lists.join(" ")} } } }`;
    const bodyOn = async (graph) => JSON.parse((await answerIn("slow", graph, query)).body);
    expect(await bodyOn(view)).toEqual(refused("query-too-costly"));
    expect((await bodyOn(large)).data.files.nodes).toHaveLength(200);
  });

  test("of the page, or GraphiQL's introspection, is within the limits", async () => {
    const names = readdirSync(join(root, "web"), { recursive: true }).filter((name) =>
      name.endsWith(".graphql"),
    );
    const text = names.map((name) => readFileSync(join(root, "web", name), "utf8")).join("\n");
    const operations = Object.values(separateOperations(parse(text)));
    expect(operations.length).toBeGreaterThan(20);
    for (const operation of operations) {
      const { errors = [] } = await server.ask(print(operation));
      expect(errors.filter(({ message }) => !/^Variable .* was not provided/.test(message))).toEqual([]);
    }
    const everything = { directiveIsRepeatable: true, inputValueDeprecation: true, specifiedByUrl: true };
    expect(await server.ask(getIntrospectionQuery(everything))).toEqual(ANSWERED);
  });
});

describe("globs", () => {
  const QUERY = "query ($include: [String!]) { files(filter: { include: $include }) { totalCount } }";

  test.each([
    ["a long one", ["a".repeat(1025)]],
    ["many wildcards", times(501, (index) => `${index}*`)],
    ["braces that multiply", ["{a,b}".repeat(40)]],
  ])("are refused for %s", async (_, include) => {
    expect((await server.ask(QUERY, { include })).errors[0].extensions).toEqual(
      refused("glob-too-complex").errors[0].extensions,
    );
    const body = new URLSearchParams(include.map((glob) => ["include", glob]));
    const response = await fetch(`${server.url}export`, { method: "POST", body });
    expect([response.status, await response.json()]).toEqual([400, refused("glob-too-complex")]);
  });

  test("that would make a regular expression backtrack for ever are answered", async () => {
    const { data } = await serveSnapshot(denseGraph(3, "a".repeat(200)));
    expect(await data(QUERY, { include: [`${"*a".repeat(100)}*b`] })).toEqual({ files: { totalCount: 0 } });
  });
});

describe("a body", () => {
  function post(path, headers = {}) {
    const sending = request(server.url + path, { method: "POST", headers, agent: false });
    sending.on("error", () => undefined).flushHeaders();
    const answer = once(sending, "response").then(async ([response]) => [
      response.statusCode,
      await json(response),
    ]);
    answer.finally(() => sending.destroy()).catch(() => undefined);
    return { sending, answer };
  }
  const ROUTES = [
    ["graphql", 128 * MB],
    ["export", 16 * MB],
    ["session", 16 * 1024],
  ];

  test.each(ROUTES)(
    "for /%s that is declared over %i bytes is refused before it is sent",
    async (path, limit) => {
      expect(await post(path, { "content-length": limit + 1 }).answer).toEqual([
        413,
        refused("request-too-large"),
      ]);
    },
  );

  test.each(ROUTES)(
    "for /%s in chunks is refused once it is over %i bytes, and before its end",
    async (path, limit) => {
      const { sending, answer } = post(path);
      sending.write(Buffer.alloc(limit + 1, " "));
      expect(await answer).toEqual([413, refused("request-too-large")]);
    },
  );

  test("that is large is refused while two others are held, and taken once they have left", async () => {
    const large = () => server.ask("{ __typename }", { padding: " ".repeat(2 * MB) });
    const held = times(
      2,
      () => post("graphql", { "content-length": 2 * MB, expect: "100-continue" }).sending,
    );
    await Promise.all(held.map((sending) => once(sending, "continue")));
    expect(await large()).toEqual(refused("server-busy"));
    expect(await server.ask("{ __typename }")).toEqual(ANSWERED);
    for (const sending of held) sending.destroy();
    await expect.poll(large, { timeout: 60_000 }).toEqual(ANSWERED);
  });
});
