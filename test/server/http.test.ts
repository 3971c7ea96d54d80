import { once } from "node:events";
import { get } from "node:http";
import { expect, test } from "vitest";
import { serve } from "../../server/http/serve.ts";
import { SAMPLE } from "../store/contract.ts";
import { serveSnapshot } from "../support/server.ts";

async function responseTo(url, headers) {
  const [response] = await once(get(url, { headers }), "response");
  return response.resume();
}

test("/healthz tells whether there is a graph to serve", async () => {
  const { url, store, error } = await serveSnapshot();
  const before = await fetch(`${url}healthz`);
  expect([before.status, await before.json()]).toMatchObject([503, { code: "no-graph" }]);
  expect(await error("{ graph { root } }")).toMatchObject({ code: "no-graph" });
  await store.save(SAMPLE);
  expect((await fetch(`${url}healthz`)).status).toBe(200);
});

test("the server listens on loopback, and lets no other origin read it", async () => {
  const { url } = await serveSnapshot(SAMPLE);
  expect(new URL(url).hostname).toBe("127.0.0.1");
  const query = `${url}graphql?query={__typename}`;
  const local = await responseTo(query, { origin: "http://localhost:1" });
  expect([local.statusCode, local.headers["access-control-allow-origin"]]).toEqual([200, undefined]);
  expect((await responseTo(query, { origin: "https://example.com" })).statusCode).toBe(403);
  expect((await responseTo(query, { host: "example.com" })).statusCode).toBe(403);
});

test("a port that is taken is an error if it was asked for", async () => {
  const { url, store } = await serveSnapshot();
  await expect(serve(store, { port: Number(new URL(url).port) })).rejects.toMatchObject({
    problem: { code: "cannot-listen" },
  });
});
