import { once } from "node:events";
import { request } from "node:http";
import { text } from "node:stream/consumers";
import { serverAudits } from "graphql-http";
import { beforeAll, describe, expect, test } from "vitest";
import { serve } from "../../server/http/serve.ts";
import { SAMPLE } from "../store/contract.ts";
import { serveSnapshot, serveStore } from "../support/server.ts";

const QUERY = "/graphql?query={__typename}";
const PATHS = ["/", "/healthz", "/session", "/export", QUERY, "/nowhere"];

let server;
beforeAll(async () => {
  server = await serveSnapshot(SAMPLE);
});

/** Unlike `fetch`, sends any header, and the path as it is written. */
async function responseTo(path, headers = {}, url = server.url) {
  const [response] = await once(request(url, { path, headers }).end(), "response");
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

test("/healthz tells whether there is a graph to serve, and the schema can be read without one", async () => {
  const { url, store, error, data } = await serveSnapshot();
  const before = await fetch(`${url}healthz`);
  expect([before.status, await before.json()]).toMatchObject([503, { code: "no-graph" }]);
  expect(await error("{ graph { root } }")).toMatchObject({ code: "no-graph" });
  expect(await data('{ __type(name: "File") { name } }')).toEqual({ __type: { name: "File" } });
  await store.save(SAMPLE);
  expect((await fetch(`${url}healthz`)).status).toBe(200);
});

test("a port that is taken is an error if it was asked for", async () => {
  await expect(serve(server.store, { port: Number(new URL(server.url).port) })).rejects.toMatchObject({
    problem: { code: "cannot-listen" },
  });
});

test("every audit of GraphQL over HTTP passes", async () => {
  const results = await Promise.all(serverAudits({ url: `${server.url}graphql` }).map(({ fn }) => fn()));
  expect(results.filter(({ name }) => name.startsWith("MUST")).length).toBeGreaterThan(10);
  expect(
    results.filter(({ status }) => status !== "ok").map(({ name, reason }) => `${name}: ${reason}`),
  ).toEqual([]);
});

test.each([
  ["application/json", 200],
  ["application/graphql-response+json", 400],
])("a variable that does not fit gets, for %s, the status %i", async (accept, status) => {
  const query = encodeURIComponent("query ($id: Int!) { unit(id: $id) { id } }");
  expect(await responseTo(`/graphql?query=${query}`, { accept })).toMatchObject({
    status,
    body: expect.stringContaining("was not provided"),
  });
});

describe("on loopback", () => {
  test.each([
    { host: "example.com" },
    { host: "localhost.example.com" },
    { host: "127.0.0.1.example.com" },
    { origin: "https://example.com" },
    { origin: "null" },
    { origin: "http://127.0.0.1:1" },
    { "sec-fetch-site": "cross-site", "sec-fetch-dest": "image" },
    { "sec-fetch-site": "same-site", "sec-fetch-dest": "script" },
  ])("every address refuses %j", async (headers) => {
    for (const path of PATHS) {
      const { status, body } = await responseTo(path, headers);
      expect([status, JSON.parse(body).errors[0].extensions.code]).toEqual([403, "foreign-request"]);
    }
  });

  test.each([
    { host: "localhost:8000", origin: "http://localhost:8000" },
    { host: "[::1]:8000" },
    { "sec-fetch-site": "cross-site", "sec-fetch-dest": "document" },
  ])("%j is answered, and no other origin may read that", async (given) => {
    const { status, headers } = await responseTo(QUERY, given);
    expect([new URL(server.url).hostname, status, headers["access-control-allow-origin"]]).toEqual([
      "127.0.0.1",
      200,
      undefined,
    ]);
  });
});

test("every response forbids sniffing, framing, and all that is inline or from elsewhere", async () => {
  for (const path of PATHS) {
    const { headers } = await responseTo(path);
    expect(headers).toMatchObject({
      "x-content-type-options": "nosniff",
      "cross-origin-resource-policy": "same-origin",
      "referrer-policy": "same-origin",
      "content-security-policy": expect.stringMatching(/^default-src 'none';.* frame-ancestors 'none'$/),
    });
    expect(headers["content-security-policy"]).not.toMatch(/unsafe|\*|http/);
  }
});

test("a 304 has the policy of the file that it stands for", async () => {
  const { headers } = await responseTo("/");
  const again = await responseTo("/", { "if-none-match": headers.etag });
  expect([again.status, again.headers["content-security-policy"]]).toEqual([
    304,
    expect.stringContaining("script-src 'self'"),
  ]);
});

test("no address leads out of the page's folder", async () => {
  expect((await responseTo("/index.html")).status).toBe(200);
  for (const path of [
    "/../.built",
    "/../cli/main.js",
    "/%2e%2e/cli/main.js",
    "/..%2f..%2fpackage.json",
    "/..\\cli\\main.js",
    "/%00",
    "/%",
  ]) {
    expect([path, (await responseTo(path)).status]).toEqual([path, 404]);
  }
});

test("a failure of ours is hidden from the client, and logged without the request's control characters", async () => {
  const log = [];
  const view = await server.store.view();
  const failing = {
    ...view,
    filesEndingWith: async (path) => Promise.reject(new Error(`cannot read ${path}`)),
  };
  const { error } = await serveStore({ view: async () => failing }, { log: (entry) => log.push(entry) });
  expect(await error(String.raw`{ file(path: "\u001b[2J\r\u009b\nforged") { path } }`)).toEqual({
    message: "Unexpected error.",
    code: "INTERNAL_SERVER_ERROR",
  });
  expect((await error("{ unit(id: 99) { id } }")).code).toBe("unknown-unit");
  expect(log).toEqual([expect.stringContaining(String.raw`cannot read \x1b[2J`)]);
  expect(log[0].replaceAll("\n  ", "")).not.toMatch(/\p{Cc}/u);
});
