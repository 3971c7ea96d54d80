import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { get } from "node:http";
import { describe, expect, test } from "vitest";
import { createQueue } from "../../server/workers/queue.ts";
import { openStore } from "../../store/open.ts";
import { askGraphql, BUILT_CLI, startServer } from "../support/cli.ts";
import { times } from "../support/lists.ts";
import { neo4jProject } from "../support/neo4j.ts";
import { project } from "../support/project.ts";
import { denseGraph, serveSnapshot } from "../support/server.ts";
import { soon } from "../support/waiting.ts";

const GRAPH = denseGraph(40);

/** Within every limit, and yet minutes of work without a pause. */
const ENDLESS = {
  query: `query ($rules: [LintRule!]!) { ${times(50, (index) => `a${index}: lint(rules: $rules) { totalCount }`)} }`,
  variables: {
    rules: times(10_000, (index) => ({
      name: `r${index}`,
      forbid: { from: "h*", to: "*.c", transitive: true },
    })),
  },
};
const CUT = '{ cut(from: "h0.h", to: "h1.h") { includes { line } } }';

const childrenOf = (pid) => readFileSync(`/proc/${pid}/task/${pid}/children`, "utf8").match(/\d+/g) ?? [];
const cpuSecondsOf = (pid) =>
  Number(readFileSync(`/proc/${pid}/stat`, "utf8").split(") ")[1].split(" ")[11]) / 100;

async function embeddedProject() {
  const folder = project();
  return { store: await openStore({ store: folder }), env: { INCLUDEMAP_STORE: folder } };
}

test.each([
  ["embedded", embeddedProject],
  ["Neo4j", neo4jProject],
])(
  "on the %s store, others are answered while a costly query runs, and it ends with its client",
  async (_, create) => {
    const { store, env } = await create();
    await store.save(GRAPH);
    const { url, child, output, ended } = await startServer([...BUILT_CLI, "serve", "--time-limit", "600"], {
      cwd: project(),
      env,
    });
    const order = [];
    const noting = (name, answer) => answer.finally(() => order.push(name));
    const client = new AbortController();
    const headers = { "content-type": "application/json" };
    const sent = fetch(`${url}graphql`, {
      method: "POST",
      headers,
      body: JSON.stringify(ENDLESS),
      signal: client.signal,
    });
    const endless = noting("endless", sent).catch((error) => error.name);
    // Starting takes a process less than this, so whichever has used more is at the work.
    const atWork = () => [child.pid, ...childrenOf(child.pid)].find((pid) => cpuSecondsOf(pid) > 2.5);
    await soon(atWork).toBeDefined();
    const worker = atWork();

    const cut = noting("cut", askGraphql(url, CUT));
    expect((await noting("health", fetch(`${url}healthz`))).status).toBe(200);
    expect(
      await noting("look-up", askGraphql(url, '{ file(path: "h3.h") { includedBy { totalCount } } }')),
    ).toEqual({
      data: { file: { includedBy: { totalCount: 3 } } },
    });
    expect(await noting("analysis", askGraphql(url, '{ file(path: "h0.h") { addedBytes } }'))).toEqual({
      data: { file: { addedBytes: 4000 } },
    });
    client.abort();
    expect([await endless, await cut]).toEqual([
      "AbortError",
      { data: { cut: { includes: [{ line: 2 }] } } },
    ]);
    expect(order).toEqual(["health", "look-up", "analysis", "endless", "cut"]);
    await soon(() => existsSync(`/proc/${worker}`)).toBe(false);

    // Its workers share its standard error, which therefore closes only when they are gone too.
    child.kill("SIGKILL");
    await ended;
    expect(output.stderr).toBe("Press Ctrl-C to stop.\n");
  },
);

test("a request is stopped at the time limit", async () => {
  const { ask, data } = await serveSnapshot(GRAPH, { timeLimit: 1 });
  expect((await ask(ENDLESS.query, ENDLESS.variables)).errors).toMatchObject([
    { extensions: { code: "out-of-time", remedy: expect.stringContaining("--time-limit") } },
  ]);
  expect(await data("{ graph { units } }")).toEqual({ graph: { units: 1 } });
});

test("a request is stopped at the memory limit, and the next one has a new worker", async () => {
  const { ask, data } = await serveSnapshot(GRAPH, { memoryLimit: 100 });
  const old = `[${"{},".repeat(3_000_000)}{}]`;
  expect(
    (await ask("query ($old: String!) { diff(oldExport: $old) { growthBytes } }", { old })).errors,
  ).toMatchObject([
    { extensions: { code: "out-of-memory", remedy: expect.stringContaining("--memory-limit") } },
  ]);
  expect((await data(CUT)).cut.includes).toHaveLength(1);
});

test("an export that is not being read holds no look-up up, and leaving it frees its worker", async () => {
  // Some 20 MB, which is more than the system buffers.
  const log = [];
  const { url, data } = await serveSnapshot(denseGraph(120, "h".repeat(1000)), {
    log: (text) => log.push(text),
  });
  const [unread] = await once(get(`${url}export`), "response");
  expect(await data("{ graph { units } }")).toEqual({ graph: { units: 1 } });
  unread.destroy();
  expect((await (await fetch(`${url}export`)).json()).includes).toHaveLength((120 * 119) / 2 + 1);
  expect(log).toEqual([]);
});

describe("a queue", () => {
  const { signal } = new AbortController();

  test("runs work in turn, refuses what is beyond its bound, and drops what is aborted", async () => {
    const queue = createQueue(2);
    const [ran, leaving] = [[], new AbortController()];
    let fail;
    const first = queue(signal, () => new Promise((_, reject) => (fail = reject)));
    const add = (name, own = signal) => queue(own, async () => ran.push(name));
    const [left, second] = [add("left", leaving.signal), add("second")];
    await expect(add("refused")).rejects.toMatchObject({ problem: { code: "server-busy" } });
    leaving.abort();
    await expect(left).rejects.toMatchObject({ name: "AbortError" });
    const third = add("third");
    expect(ran).toEqual([]);
    fail(new Error("failed"));
    await Promise.allSettled([first, second, third]);
    expect(ran).toEqual(["second", "third"]);
  });
});
