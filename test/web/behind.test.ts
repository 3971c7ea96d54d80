import { expect, test } from "vitest";
import { including } from "../support/checked-project.ts";
import { BUILT_CLI, start, startServer } from "../support/cli.ts";
import { cardNames, explore, openTab, pathsIn, seriousFindings, settled, soon } from "../support/explorer.ts";
import { neo4jProject } from "../support/neo4j.ts";
import { whileFrozen } from "../support/processes.ts";
import { database, project, write } from "../support/project.ts";
import { relayTo } from "../support/relay.ts";
import { servedProject } from "../support/served-project.ts";

const FILES = { "a.c": including("a.h"), "a.h": "", "b.h": "" };
const COMMANDS = ["gcc -nostdinc -c a.c"];
const notice = (page) =>
  page
    .locator(".notice")
    .allTextContents()
    .then((texts) => texts.join());

test.each([
  ["in the server's process", false, false],
  ["in another process, on Neo4j", true, true],
  ["in another process", true, false],
])("a watch that fails %s shows until it succeeds", async (_, isApart, isNeo4j) => {
  const cwd = project(FILES);
  const path = database(cwd, COMMANDS);
  const options = { cwd, env: isNeo4j ? (await neo4jProject()).env : {} };
  if (isApart) start([...BUILT_CLI, "ingest", path, "--watch"], options);
  const { url } = await startServer([...BUILT_CLI, ...(isApart ? ["serve"] : [path, "--watch"])], options);
  const page = await explore(`${url}#file=a.c`);
  await soon(() => cardNames(page)).toEqual(["a.c", "a.h"]);
  write(cwd, { "compile_commands.json": "[{" });
  await soon(() => notice(page)).toMatch(/The last ingest failed.*compile_commands.json/);
  await page.reload();
  await soon(() => notice(page)).toContain("The last ingest failed");
  expect(await seriousFindings(page)).toEqual([]);
  database(cwd, COMMANDS);
  await soon(() => notice(page)).toBe("");
});

test("a frozen server shows, and so do sources that have changed since the ingest", async () => {
  const { url, child, root, ingest } = await servedProject(FILES, COMMANDS);
  const page = await explore(`${url}#file=a.c`);
  await settled(page);
  await whileFrozen(child, () => soon(() => notice(page)).toContain("The server does not answer"));
  await soon(() => notice(page)).toBe("");
  write(root, { "a.c": including("a.h", "b.h") });
  await page.reload();
  await soon(() => notice(page)).toContain("a.c has changed since the ingest");
  await ingest();
  await soon(() => cardNames(page)).toEqual(["a.c", "a.h", "b.h"]);
  expect(await notice(page)).toBe("");
});

test("a Neo4j that stops or stalls shows, and the view comes back with it", async () => {
  const { env } = await neo4jProject();
  const relay = await relayTo(env.INCLUDEMAP_STORE);
  const cwd = project(FILES);
  const options = { cwd, env: { ...env, INCLUDEMAP_STORE: relay.uri } };
  const { url } = await startServer([...BUILT_CLI, database(cwd, COMMANDS)], options);
  const page = await explore(`${url}#file=a.c`, { expected: /status of 50/ });
  await settled(page);
  for (const [state, tab] of [
    ["down", "Tree"],
    ["frozen", "Headers"],
  ]) {
    relay.set(state);
    await openTab(page, tab);
    await page.getByRole("button", { name: "Retry" }).first().waitFor();
    await soon(() => notice(page)).toContain("Cannot reach Neo4j");
    relay.set("up");
    await soon(() => pathsIn(page.locator(".tree, .table"))).toEqual(["a.h"]);
    await soon(() => notice(page)).toBe("");
  }
});

test("Retry asks again after a failure that does not pass by itself", async () => {
  const relay = await relayTo((await servedProject(FILES, COMMANDS)).url);
  const page = await explore(`${relay.uri}/#file=a.c`, { expected: /status of 500/ });
  await settled(page);
  relay.onRequest = (bytes, client) => {
    if (!bytes.includes("folderGraph")) return undefined;
    client.end("HTTP/1.1 500 Internal Server Error\r\nconnection: close\r\ncontent-length: 0\r\n\r\n");
    return new Promise(() => undefined);
  };
  await openTab(page, "Folders");
  const retry = page.getByRole("button", { name: "Retry" });
  await retry.waitFor();
  relay.onRequest = () => undefined;
  await retry.click();
  await soon(() => cardNames(page)).toEqual(["*"]);
});
