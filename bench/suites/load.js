// Many clients ask a server about Linux, over loopback, while ingests swap its graph between two builds.
// LOAD_SECONDS shortens a run, and LOAD_STORES=embedded or neo4j halves it.
import { execFile } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { Agent, request } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { isDeepStrictEqual, promisify } from "node:util";
import { launchNeo4j } from "../../scripts/neo4j/launch.js";
import { corpus } from "../corpus.js";
import { CLI, withServer } from "../measure.js";
import { SCALE } from "../scale.js";

const CLIENTS = SCALE.clients;
const SECONDS = Number(process.env.LOAD_SECONDS ?? SCALE.loadSeconds);
const FURTHER_INGESTS = 20;
const STORES = (process.env.LOAD_STORES ?? "embedded,neo4j").split(",");

/** Both parts of each differ between the builds, so an answer with a part from each is like neither's. */
const QUERIES = ["sched.h", "slab.h", "mm.h", "fs.h", "netdevice.h"].flatMap((name) =>
  [
    "includedBy(first: 20) { totalCount nodes { path } }",
    "includedBy(transitive: true, first: 20) { totalCount nodes { path } }",
    "units(first: 20) { totalCount nodes { id source { path } } }",
    "addedBytes incoming(first: 20) { nodes { from { path } line addedBytes } }",
  ].map((fields) => `{ graph { units includes } file(path: "include/linux/${name}") { ${fields} } }`),
);

export default async function run(report) {
  const folder = mkdtempSync(join(tmpdir(), "includemap-bench-"));
  try {
    const ingest = ingester(folder);
    const embedded = join(folder, "store");
    const expected = [];
    for (const build of [0, 1]) {
      await ingest(build, embedded);
      expected.push(
        await withServer(["--store", embedded], ({ ask }) => Promise.all(QUERIES.map((query) => ask(query)))),
      );
    }
    const buildOf = judge(expected);
    const measure = (name, store) =>
      withServer(["--store", store], async ({ url }) => {
        const figures = await underLoad(url, (build) => ingest(build, store), buildOf);
        for (const [what, value, unit] of figures) report(`${name}: ${what}`, value, unit);
      });
    if (STORES.includes("embedded")) await measure("embedded", embedded);
    if (STORES.includes("neo4j")) {
      await withNeo4j(join(folder, "neo4j"), async (uri) => {
        await ingest(1, uri);
        await measure("Neo4j", uri);
      });
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Build 0 is all of Linux, and build 1 lacks every tenth unit. */
function ingester(folder) {
  const { database, source } = corpus("linux");
  const entries = JSON.parse(readFileSync(database, "utf8"));
  const path = join(folder, "compile_commands.json");
  return (build, store) => {
    writeFileSync(path, JSON.stringify(entries.filter((_, index) => build === 0 || index % 10 > 0)));
    const words = [CLI, "ingest", path, "--root", source, "--engine", "scan", "--store", store];
    return promisify(execFile)(process.execPath, words, { env: { ...process.env, XDG_CACHE_HOME: folder } });
  };
}

async function withNeo4j(home, use) {
  process.env.NEO4J_USERNAME = "neo4j";
  process.env.NEO4J_PASSWORD = randomUUID();
  const { uri, stop } = await launchNeo4j({
    home,
    password: process.env.NEO4J_PASSWORD,
    small: SCALE.smallNeo4j,
  });
  await use(uri).finally(stop);
}

/** Tells which build an answer is from, or -1. It is first tried on answers that are mixed on purpose. */
function judge(expected) {
  const buildOf = (query, answer) =>
    expected.findIndex((answers) => isDeepStrictEqual(answer, { data: answers[query] }));
  for (const query of QUERIES.keys()) {
    const mixed = { data: { graph: expected[0][query].graph, file: expected[1][query].file } };
    if (buildOf(query, mixed) >= 0) throw new Error(`a mixed answer would pass for ${QUERIES[query]}`);
  }
  return buildOf;
}

/** The store must hold build 1. The clients go on until the ingest that is under way after `SECONDS` has ended. */
async function underLoad(url, ingest, buildOf) {
  const agent = new Agent({ keepAlive: true });
  const [times, faults, seen] = [[], [], new Set()];
  let [isOver, ingests] = [false, 0];
  const client = async (first) => {
    for (let turn = first; !isOver; turn++) {
      const [query, askedAt] = [turn % QUERIES.length, performance.now()];
      const answer = await post(url, agent, QUERIES[query]).catch((error) => ({ errors: [error.message] }));
      times.push(performance.now() - askedAt);
      const build = buildOf(query, answer);
      if (build < 0) faults.push(answer);
      else seen.add(build);
    }
  };
  const startedAt = performance.now();
  const clients = Array.from({ length: CLIENTS }, (_, index) => client(index));
  try {
    while (ingests < 2 || performance.now() - startedAt < SECONDS * 1000) await ingest(ingests++ % 2);
    // A small build can come and go while all clients wait for a server that is still warming up.
    for (let more = 0; more < FURTHER_INGESTS && seen.size < 2; more++) await ingest(ingests++ % 2);
  } finally {
    isOver = true;
    await Promise.all(clients);
    agent.destroy();
  }
  const seconds = (performance.now() - startedAt) / 1000;
  const errors = faults.filter((answer) => answer.errors).length;
  if (faults.length > 0) {
    throw new Error(
      `${errors} errors and ${faults.length - errors} mixed answers, such as ${JSON.stringify(faults[0])}`,
    );
  }
  if (seen.size < 2) throw new Error("the graph did not change under the clients");
  times.sort((left, right) => left - right);
  return [
    [
      `answers to ${CLIENTS} clients in ${seconds.toFixed(0)} s and ${ingests} ingests; none failed or mixed`,
      times.length,
      "",
    ],
    ["throughput", times.length / seconds, "a second"],
    ["median", times[times.length >> 1], "ms"],
    ["p99", times[Math.floor(times.length * 0.99)], "ms"],
    ["peak memory of the server and its workers", serverMegabytes(), "MB"],
  ];
}

async function post(url, agent, query) {
  const sending = request(`${url}graphql`, {
    agent,
    method: "POST",
    headers: { "content-type": "application/json" },
  });
  const [response] = await once(sending.end(JSON.stringify({ query })), "response");
  return JSON.parse(await text(response));
}

/** The sum of each one's peak, as Linux tells it. */
function serverMegabytes() {
  const read = (pid, name) => readFileSync(`/proc/${pid}/${name}`, "utf8");
  const childrenOf = (pid) => read(pid, `task/${pid}/children`).match(/\d+/g) ?? [];
  const server = childrenOf(process.pid).find((pid) => read(pid, "cmdline").includes("\0serve\0"));
  const peaks = [server, ...childrenOf(server)].map((pid) =>
    Number(/VmHWM:\s*(\d+)/.exec(read(pid, "status"))[1]),
  );
  return peaks.reduce((sum, kilobytes) => sum + kilobytes) / 1024;
}
