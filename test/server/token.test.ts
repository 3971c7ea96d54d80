import { timingSafeEqual } from "node:crypto";
import { expect, test, vi } from "vitest";
import { SAMPLE } from "../store/contract.ts";
import { askGraphql, BUILT_CLI, includemap, startServer } from "../support/cli.ts";
import { project } from "../support/project.ts";
import { serveSnapshot } from "../support/server.ts";

vi.mock("node:crypto", { spy: true });

const token = "open; sesame=1";
const GUARDED = ["graphql?query={graph{root}}", "export"];

const signIn = (url, body, headers = {}) => fetch(`${url}session`, { method: "POST", body, headers });
const statuses = (url, headers) =>
  Promise.all(GUARDED.map(async (path) => (await fetch(url + path, { headers })).status));

test("the graph needs the token, and /healthz does not", async () => {
  const { url } = await serveSnapshot(SAMPLE, { token });
  for (const path of GUARDED) {
    expect(await (await fetch(url + path)).json()).toMatchObject({
      errors: [{ extensions: { code: "unauthorized" } }],
    });
  }
  for (const authorization of ["", "Bearer", "Bearer open", `Bearer ${token}1`, `Basic ${token}`, token]) {
    expect(await statuses(url, { authorization })).toEqual([401, 401]);
  }
  expect(await statuses(url, { authorization: `Bearer ${token}` })).toEqual([200, 200]);
  expect((await fetch(`${url}healthz`)).status).toBe(200);
});

test("a token and a cookie are judged by a comparison in constant time alone, whatever their length", async () => {
  const { url } = await serveSnapshot(SAMPLE, { token });
  const attempts = async () => [
    (await fetch(url + GUARDED[0], { headers: { authorization: "Bearer x" } })).status,
    (await fetch(url + GUARDED[0], { headers: { cookie: "x" } })).status,
    (await signIn(url, '{"token":"x"}')).status,
  ];
  expect(await attempts()).toEqual([401, 401, 401]);
  await timingSafeEqual.withImplementation(
    (given, secret) => given.length === secret.length,
    async () => expect(await attempts()).toEqual([200, 200, 204]),
  );
});

test("/healthz says where its store is only to those with the token", async () => {
  const { url, store } = await serveSnapshot(undefined, { token });
  const health = async (headers) => (await fetch(`${url}healthz`, { headers })).json();
  expect(await health({})).toEqual({ status: "unavailable", code: "no-graph" });
  expect((await health({ authorization: `Bearer ${token}` })).message).toContain(store.location);
});

test("signing in sets a cookie that every server with that token accepts, and no other", async () => {
  const [first, second, other] = await Promise.all(
    [token, token, "another"].map((token) => serveSnapshot(SAMPLE, { token })),
  );
  const response = await signIn(first.url, JSON.stringify({ token }));
  const [cookie, ...attributes] = response.headers.get("set-cookie").split("; ");
  expect([response.status, attributes]).toEqual([204, ["HttpOnly", "SameSite=Strict"]]);
  expect(cookie).not.toContain("sesame");
  expect(await statuses(second.url, { cookie: `theme=dark; ${cookie}` })).toEqual([200, 200]);
  expect(await statuses(second.url, { cookie: cookie.slice(0, -1) })).toEqual([401, 401]);
  expect(await statuses(other.url, { cookie })).toEqual([401, 401]);
  const proxied = await signIn(first.url, JSON.stringify({ token }), { "x-forwarded-proto": "https" });
  expect(proxied.headers.get("set-cookie")).toMatch(/; Secure$/);
});

test("a wrong token or a malformed body signs nobody in", async () => {
  const { url } = await serveSnapshot(SAMPLE, { token });
  for (const body of ['{"token":"open"}', '{"token":""}', '{"token":1}', "null", ""]) {
    const response = await signIn(url, body);
    expect([response.status, response.headers.get("set-cookie")]).toEqual([401, null]);
  }
  expect((await fetch(`${url}session`)).status).toBe(405);
});

test("beyond loopback nothing starts without a token, not even the ingest", async () => {
  await expect(serveSnapshot(SAMPLE, { host: "0.0.0.0" })).rejects.toMatchObject({
    problem: { code: "token-required" },
  });
  expect(await includemap(project(), "--host", "0.0.0.0")).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/^error\[token-required\].*INCLUDEMAP_TOKEN/s),
  });
});

test("a token that no header can carry is refused at the start", async () => {
  await expect(serveSnapshot(SAMPLE, { token: "clé" })).rejects.toMatchObject({
    problem: { code: "bad-token" },
  });
});

test("`serve` takes its token from INCLUDEMAP_TOKEN, and leaves the page open for signing in", async () => {
  const options = { cwd: project(), env: { INCLUDEMAP_TOKEN: `${token}\n` } };
  const { url, output } = await startServer([...BUILT_CLI, "serve"], options);
  expect((await fetch(url)).status).toBe(200);
  expect(await statuses(url, {})).toEqual([401, 401]);
  expect(await askGraphql(url, "{__typename}", {}, { authorization: `Bearer ${token}` })).toEqual({
    data: { __typename: "Query" },
  });
  expect(output.stdout + output.stderr).not.toContain("sesame");
});
