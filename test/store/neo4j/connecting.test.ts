import { describe, expect, test, vi } from "vitest";
import { parseAddress } from "../../../store/neo4j/address.ts";
import { Database } from "../../../store/neo4j/database.ts";
import { BUILT_CLI, exampleProject, includemap, start, startServer } from "../../support/cli.ts";
import { neo4jProject } from "../../support/neo4j.ts";
import { project } from "../../support/project.ts";
import { relayTo } from "../../support/relay.ts";
import { serveStore } from "../../support/server.ts";
import { SAMPLE } from "../contract.ts";

const health = async (url) => {
  const response = await fetch(`${url}healthz`);
  return [response.status, (await response.json()).code];
};

test.each(["down", "frozen"])(
  "while Neo4j is %s a command fails, and a server says so and recovers",
  async (state) => {
    const { store, reopen, options, env } = await neo4jProject();
    await store.save(SAMPLE);
    const relay = await relayTo(options.store);
    const { url, data, error } = await serveStore(await reopen({ store: relay.uri }));
    expect(await health(url)).toEqual([200, undefined]);
    relay.set(state);
    const command = start([...BUILT_CLI, "headers", "--store", relay.uri], { cwd: project(), env });
    expect(await Promise.all([health(url), error("{ graph { files } }")])).toMatchObject([
      [503, "store-unreachable"],
      { code: "store-unreachable", message: expect.stringContaining(relay.uri) },
    ]);
    expect(await command.ended).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("store-unreachable"),
    });
    relay.set("up");
    expect(await health(url)).toEqual([200, undefined]);
    expect(await data("{ headers { totalCount } }")).toEqual({ headers: { totalCount: 5 } });
  },
);

describe.each([
  ["closed", (socket) => socket.destroy()],
  ["reset", (socket) => socket.resetAndDestroy()],
])("a connection that is %s", (_, cut) => {
  /** One query on a new connection, in which the first pieces that hold a mark are cut off. */
  async function outcomeOf(mode, mark, mostCuts) {
    const { store, username, password } = (await neo4jProject()).options;
    const relay = await relayTo(store);
    let cuts = 0;
    relay.onRequest = (bytes, client) => {
      if (!bytes.includes(mark) || cuts === mostCuts) return;
      cuts++;
      cut(client);
      throw new Error("keeps the piece from the server");
    };
    const database = new Database({ server: relay.uri, username, password });
    const answer = await database[mode]("RETURN 1 AS one").catch((error) => error.problem.code);
    await database.close();
    return { answer, cuts };
  }

  const MARKS = {
    handshake: Buffer.from([0x60, 0x60, 0xb0, 0x17]),
    login: "user_agent",
    query: "RETURN 1",
    commit: Buffer.from([0, 2, 0xb0, 0x12, 0, 0]),
  };

  test.concurrent.for([
    ...["handshake", "login", "query"].map((step) => ["read", step]),
    ...Object.keys(MARKS).map((step) => ["write", step]),
  ])("in a %s, at its %s, is made again", async ([mode, step], { expect }) => {
    expect(await outcomeOf(mode, MARKS[step], 1)).toEqual({ answer: [{ one: 1 }], cuts: 1 });
  });

  test.each(["read", "write"])("at every login of a %s counts as unreachable", async (mode) => {
    expect(await outcomeOf(mode, MARKS.login, Infinity)).toEqual({ answer: "store-unreachable", cuts: 2 });
  });
});

test("while Neo4j is down, an ingest stops before it compiles, and a server starts all the same", async () => {
  const { env, options } = await neo4jProject();
  const relay = await relayTo(options.store);
  relay.set("down");
  const place = { cwd: exampleProject(), env: { ...env, INCLUDEMAP_STORE: relay.uri } };
  expect(await start([...BUILT_CLI, "ingest"], place).ended).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/^error\[store-unreachable\]/),
  });
  const { url } = await startServer([...BUILT_CLI, "serve"], place);
  expect(await health(url)).toEqual([503, "store-unreachable"]);
});

test("a refused login is explained, without the password", async () => {
  const { env } = await neo4jProject();
  // Another user, since Neo4j locks one out for a while after wrong passwords.
  const wrong = { ...env, NEO4J_USERNAME: "stranger", NEO4J_PASSWORD: "hunter22" };
  const { code, stderr } = await start([...BUILT_CLI, "headers"], { cwd: project(), env: wrong }).ended;
  expect([code, stderr]).toEqual([2, expect.stringMatching(/^error\[store-login-failed\].*NEO4J_PASSWORD/s)]);
  expect(stderr).not.toContain("hunter22");
});

test("neo4j:// finds the database by routing, and an unknown database is named", async () => {
  const { store, reopen, options } = await neo4jProject();
  await (await reopen({ store: options.store.replace("bolt", "neo4j") })).save(SAMPLE);
  expect(await (await store.view()).snapshot()).toEqual(SAMPLE);
  await expect((await reopen({ database: "absent" })).view()).rejects.toMatchObject({
    problem: { message: expect.stringContaining("absent"), remedy: "check NEO4J_DATABASE" },
  });
});

test.each([
  "bolt://neo4j:hunter22@localhost",
  "bolt://neo4j:hunter22/x#@localhost",
  "bolt://neo4j:hunter22?@localhost",
  "bolt://localhost?password=hunter22",
  "bolt://localhost/hunter22",
  "bolt://localhost?project=",
  "bolt://",
])("the address %s is refused without being quoted", (text) => {
  expect(() => parseAddress(text, {})).toThrow(/^the Neo4j address (?!.*hunter22)/);
});

test("the launcher's default password is for loopback alone", () => {
  vi.stubEnv("NEO4J_PASSWORD", "");
  const passwords = ["bolt://localhost", "neo4j+s://db.example"].map((url) => parseAddress(url, {}).password);
  vi.unstubAllEnvs();
  expect(passwords).toEqual(["includemap", undefined]);
});

test("--project with a folder is refused, and not ignored", async () => {
  expect(await includemap(project(), "ingest", "--project", "app")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("--project names a graph in Neo4j"),
  });
});
