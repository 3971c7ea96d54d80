import { beforeAll, describe, expect, test } from "vitest";
import { openStore } from "../../store/open.ts";
import { BUILT_CLI, exampleProject, includemap, start, startServer } from "../support/cli.ts";
import {
  cardNames,
  details,
  drawn,
  element,
  explore,
  link,
  openTab,
  pathsIn,
  pick,
  press,
  region,
  seriousFindings,
  settled,
  soon,
} from "../support/explorer.ts";
import { snapshotOf } from "../support/generated-graph.ts";
import { times } from "../support/lists.ts";
import { neo4jProject } from "../support/neo4j.ts";
import { whileFrozen } from "../support/processes.ts";
import { database, project, write } from "../support/project.ts";
import { servedSnapshot } from "../support/served-project.ts";

const SMALL = snapshotOf({ "a.c": ["a.c>inc/frame.h"] });

describe("on a header with 2,000 includers, in a graph of 50,000 includes", () => {
  const padded = (index) => String(index).padStart(4, "0");
  let url;
  beforeAll(async () => {
    const units = times(2000, (index) => {
      const source = `part${index % 4}/sub${index % 5}/s${padded(index)}.c`;
      return {
        source,
        object: null,
        directory: "/project",
        arguments: ["cc"],
        environment: [],
        status: "ok",
      };
    });
    const one = snapshotOf(Object.fromEntries(units.map(({ source }) => [source, [`${source}>hub.h`]])));
    // Each source names the header on 25 lines.
    const includes = one.includes.flatMap((edge) => times(25, (line) => ({ ...edge, line: line + 1 })));
    ({ url } = await servedSnapshot({ ...one, includes: includes.map((edge, id) => ({ ...edge, id })) }));
  });

  test("folders with counts open on demand, in place, and account for every file", async () => {
    const page = await explore(`${url}#file=hub.h`);
    const accounted = async () =>
      (await drawn(page)).cards
        .filter(({ name, disc, text }) => name !== "hub.h" && (disc !== undefined || text.endsWith("more")))
        .reduce((sum, { text }) => sum + Number(/(?:^| )(\d+)(?: more)?$/.exec(text)?.[1] ?? 1), 0);
    const before = await element(page, "hub.h");
    expect(await accounted()).toBe(2000);
    await press(page, "part1/sub2/ 100");
    await element(page, "89 more");
    expect([await accounted(), (await element(page, "hub.h")).at]).toEqual([2000, before.at]);
    await press(page, "89 more");
    await element(page, "59 more");
    expect(await accounted()).toBe(2000);
  });

  test("the table and the tree reach their last row with few rows rendered", async () => {
    const page = await explore(`${url}#view=includes&sort=from`);
    await page.getByText("50,000 includes").waitFor();
    await page.locator(".table").evaluate((box) => box.scrollTo(0, box.scrollHeight));
    const last = page.locator("tr[aria-rowindex='50001']");
    await soon(() => last.textContent()).toMatch(/^part3\/sub4\/s1999.chub.hline 25/);
    expect(await page.getByRole("row").count()).toBeLessThan(60);

    await page.goto(`${url}#view=tree&file=hub.h&side=includedBy&globs=part3`);
    await page.getByRole("tree").press("End");
    await soon(() => pathsIn(page.getByRole("treeitem", { selected: true }))).toEqual(["part3/sub4/s1999.c"]);
    expect(await page.getByRole("treeitem").count()).toBeLessThan(60);
  });
});

test("a file named like an HTML tag shows as text in every view", async () => {
  const name = "<img src=x onerror=alert(1)>&#%.h";
  const root = project({ "a.c": `#include "${name}"\n`, [name]: "int a;\n" });
  database(root, ["gcc -nostdinc -c a.c"]);
  const page = await explore((await startServer(BUILT_CLI, { cwd: root })).url);
  await link(region(page, "Costliest headers"), name).click();
  await soon(() => cardNames(page)).toEqual([name, "a.c"]);
  await press(page, `a.c > ${name}`);
  await soon(() => details(page).locator(".marked").textContent()).toBe(`#include "${name}"\n`);
  await details(page).getByRole("button", { name: /^Cut/ }).click();
  for (const tab of ["Tree", /What if/, "Headers", "Includes"]) {
    await openTab(page, tab);
    await settled(page);
    await soon(() => pathsIn(page)).toContain(name);
    expect(await page.locator("img").count()).toBe(0);
  }
});

test("a misspelt link offers the right file, and a source that the server lacks gives the recorded directive", async () => {
  const page = await explore(`${(await servedSnapshot(SMALL)).url}#file=farme.h`);
  await link(page, "inc/frame.h").waitFor();
  expect(await seriousFindings(page)).toEqual([]);
  await link(page, "inc/frame.h").click();
  await link(page, "line 1").click();
  await page.getByText("The server does not have this source").waitFor();
  expect(await details(page).locator(".marked").textContent()).toBe('#include "inc/frame.h"\n');
});

test("the page notices a new ingest, and a server that is gone", async () => {
  const root = project({ "a.c": '#include "a.h"\n', "a.h": "", "b.h": "" });
  database(root, ["gcc -nostdinc -c a.c"]);
  await includemap(root, "ingest", ".");
  const server = await startServer([...BUILT_CLI, "serve"], { cwd: root });
  const page = await explore(`${server.url}#file=a.c`, { expected: /ERR_CONNECTION|ERR_EMPTY/ });
  await soon(() => cardNames(page)).toEqual(["a.c", "a.h"]);
  write(root, { "a.c": '#include "b.h"\n' });
  await includemap(root, "ingest", ".");
  await page.getByText("The graph has changed").waitFor();
  await soon(() => cardNames(page)).toEqual(["a.c", "b.h"]);
  server.child.kill();
  await page.getByText("The server does not answer. Trying again").waitFor();
  expect(await cardNames(page)).toEqual(["a.c", "b.h"]);
});

test("a server without a graph says what to do, and the page fills once there is one", async () => {
  const folder = project();
  const { url } = await startServer([...BUILT_CLI, "serve", "--store", folder], { cwd: folder });
  const page = await explore(url);
  await page.getByText("includemap ingest").waitFor();
  await (await openStore({ store: folder })).save(SMALL);
  await link(page, /^Translation units 1/).waitFor();
  expect(await pathsIn(region(page, "Costliest headers"))).toEqual(["inc/frame.h"]);
});

test("a slow answer shows that it is loading", async () => {
  const { url, child } = await servedSnapshot(SMALL);
  const page = await explore(url);
  await settled(page);
  await whileFrozen(child, async () => {
    await openTab(page, "Folders");
    await page.getByRole("status", { name: "Loading" }).waitFor();
  });
  await soon(() => cardNames(page)).toEqual(["*", "inc/"]);
});

test("a server with a token asks for it, refuses a wrong one, and then shows the linked view", async () => {
  const { url } = await servedSnapshot(SMALL, { INCLUDEMAP_TOKEN: "open sesame" });
  const page = await explore(`${url}#file=a.c`, { expected: /status of 401/ });
  await page.getByLabel("Token").fill("guess");
  await page.keyboard.press("Enter");
  await page.getByText("That is not this server’s token.").waitFor();
  expect(await seriousFindings(page)).toEqual([]);
  await page.getByLabel("Token").fill("open sesame");
  await page.keyboard.press("Enter");
  await soon(() => cardNames(page)).toEqual(["a.c", "inc/frame.h"]);
});

test("on Neo4j, a user searches, expands, reads a directive and sees a saving", async () => {
  const { env } = await neo4jProject();
  const cwd = exampleProject();
  expect(await start([...BUILT_CLI, "ingest", ".", "--root", "."], { cwd, env }).ended).toMatchObject({
    code: 0,
  });
  const page = await explore((await startServer([...BUILT_CLI, "serve"], { cwd, env })).url);
  await link(page, /^Translation units 11/).waitFor();
  await pick(page, "Find a file", "simulator");
  await press(page, "include/station/hal/bus.h", "handle");
  await soon(() => cardNames(page)).toContain("src/hal/bus.c");
  await link(page, "line 9").click();
  await soon(() => details(page).locator(".marked").textContent()).toContain("simulator.h");
  await details(page).getByRole("button", { name: /^Cut/ }).click();
  await openTab(page, /What if/);
  await soon(() => pathsIn(region(page, "What drops out"))).toContain("include/station/hal/simulator.h");
});
