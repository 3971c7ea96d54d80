import { readFileSync } from "node:fs";
import { beforeAll, expect, test } from "vitest";
import { including } from "../support/checked-project.ts";
import {
  cardNames,
  element,
  explore,
  exported,
  heading,
  link,
  openTab,
  pathsIn,
  pick,
  press,
  region,
  settled,
  soon,
  titled,
} from "../support/explorer.ts";
import { whileFrozen } from "../support/processes.ts";
import { database, mustRun, write } from "../support/project.ts";
import { servedProject } from "../support/served-project.ts";

const FILES = {
  "one.c": `${including("db/a.h", "db/sub/b.h", "util/c.h")}#include <s.h>\n#include <s.h>\n`,
  "two.c": `#define TWO\n${including("db/a.h")}`,
  "db/a.h": `#pragma once\n#ifdef TWO\n${including("util/d.h")}#else\n${including("db/sub/b.h")}#endif\n`,
  "db/sub/b.h": `#pragma once\n${including("util/c.h")}`,
  "util/c.h": "#pragma once\nwrong c;\n",
  "util/d.h": `#pragma once\n${including("util/c.h", "db/a.h")}`,
  "spare/e.h": "#pragma once\nwrong e;\n",
  "sys/s.h": "",
};
const command = (source, flags = "") => `gcc -nostdinc -I. -isystem sys ${flags} -c ${source} -o ${source}.o`;
const COMMANDS = [command("one.c"), command("two.c")];

let url;
let root;
beforeAll(async () => {
  ({ url, root } = await servedProject(FILES, COMMANDS, "db", "util", "spare"));
});

const filesOf = async (page) => JSON.parse(await exported(page, "JSON")).files.map(({ path }) => path);
const rowsOf = (page) => pathsIn(page.getByRole("table")).then((paths) => paths.sort());

test("the unit, the globs and the direction go with the user to every tab", async () => {
  const page = await explore(`${url}#file=util/c.h&side=includedBy&globs=!one.c`);
  await pick(page, "Unit", "two.c");
  for (const tab of ["Overview", "Folders", "What if", "Includes", "Problems", "Headers"]) {
    await openTab(page, tab);
    await settled(page);
    expect(await page.getByLabel("Globs").inputValue()).toBe("!one.c");
    expect(await page.getByRole("combobox", { name: "Unit" }).inputValue()).toContain("two.c");
  }
  const read = mustRun(root, "gcc", "-nostdinc", "-I.", "-M", "two.c").match(/\S+\.h/g);
  await soon(() => rowsOf(page)).toEqual([...new Set(read)].sort());
  await openTab(page, "Why");
  await page.getByText("Globs do not narrow this view").waitFor();
  await openTab(page, "Tree");
  await soon(() => pathsIn(page.getByRole("tree"))).toEqual(["util/d.h"]);
});

test("each count of the overview is the length of the list that it opens", async () => {
  const page = await explore(url);
  for (const scope of ["", "system", "unit=one.c", "globs=db"]) {
    await page.goto(`${url}#${scope}`);
    for (const [name, rows] of [
      ["Headers", "tbody tr"],
      ["Includes", "tbody tr"],
      ["Cycles", "article"],
      ["Not self-contained", "article"],
    ]) {
      await titled(page, "Overview");
      await settled(page);
      const tile = page.locator(".tiles > a").filter({ hasText: new RegExp(`^${name}`) });
      const count = Number(await tile.locator("strong").textContent());
      await tile.click();
      await page.locator(".treemap").waitFor({ state: "detached" });
      await settled(page);
      expect([scope, name, await page.locator(rows).count()]).toEqual([scope, name, count]);
      await page.goBack();
    }
  }
});

test("hidden headers are counted as files, and a folder's own headers leave out its subfolders", async () => {
  const page = await explore(`${url}#view=tree&file=one.c`);
  await page.getByText("1 system header hidden").waitFor();
  await page.goto(`${url}#view=folders&open=.&open=db/&select=db/*`);
  await link(page, "Its headers").click();
  await soon(() => rowsOf(page)).toEqual(["db/a.h"]);
});

test("the fewest cuts, the plan and the patch keep to the unit", async () => {
  const page = await explore(`${url}#view=why&from=db/a.h&to=util/c.h&unit=two.c`);
  await page.getByRole("button", { name: /fewest #includes/ }).click();
  await soon(() => pathsIn(region(page, "Cut"))).toEqual(["util/d.h", "util/c.h"]);
  await openTab(page, "Folders");
  const plan = JSON.parse(await exported(page, "Plan as JSON"));
  expect(plan.flatMap(({ headers }) => headers.map(({ path }) => path)).sort()).toEqual([
    "db/a.h",
    "util/c.h",
    "util/d.h",
  ]);
});

test("an export holds what the view shows, or the menu says what it lacks", async () => {
  const page = await explore(`${url}#view=folders&open=.`);
  await soon(() => cardNames(page)).toEqual(["*", "db/", "util/"]);
  expect(await filesOf(page)).toEqual(["*", "db/", "util/"]);
  await press(page, "db/", "handle");
  await element(page, "db/sub/");
  expect(await filesOf(page)).toEqual(await cardNames(page));
  expect(String(await exported(page, "Plan as CSV"))).not.toContain("spare/e.h");

  await page.goto(`${url}#view=checks&globs=c.h e.h`);
  await soon(() => page.locator("article").count()).toBe(2);
  await page.getByRole("button", { name: "Export" }).click();
  await page.getByText("Only 1 of the 2 failing headers").waitFor();
  expect(await filesOf(page)).toEqual(["util/c.h"]);
  expect(String(await exported(page, "Plan as CSV"))).toContain("spare/e.h");
});

test("an export that is asked for while the view loads waits for it", async () => {
  const { url, child } = await servedProject(FILES, COMMANDS);
  const page = await explore(`${url}#file=two.c`);
  await element(page, "db/a.h");
  const download = page.waitForEvent("download");
  await whileFrozen(child, async () => {
    await page.goto(`${url}#file=db/sub/b.h&side=includes`);
    await page.getByRole("button", { name: "Export" }).click();
    await page.getByRole("button", { name: "JSON", exact: true }).click();
    await page.getByText("Waiting for the view").waitFor();
  });
  const { files } = JSON.parse(readFileSync(await (await download).path(), "utf8"));
  expect(files.map(({ path }) => path)).toEqual(["db/sub/b.h", "util/c.h"]);
});

test("a unit and a tree's open branches stay the same through an ingest that renumbers them", async () => {
  const { url, root, ingest } = await servedProject(FILES, COMMANDS);
  // As the first release wrote it.
  const page = await explore(`${url}#view=tree&file=two.c&unit=1`);
  await page.getByRole("tree").press("ArrowRight");
  const rows = ["db/a.h", "util/d.h"];
  await soon(() => pathsIn(page.getByRole("tree"))).toEqual(rows);
  const shared = page.url();
  write(root, { "first.c": including("aaa.h"), "aaa.h": including("util/c.h") });
  database(root, [command("first.c"), command("one.c"), command("two.c", "-O2")]);
  await ingest();
  await page.getByText("The graph has changed").waitFor();
  for (const each of [page, await explore(shared)]) {
    await settled(each);
    expect(await each.getByRole("combobox", { name: "Unit" }).inputValue()).toContain("two.c");
    expect(await pathsIn(each.getByRole("tree"))).toEqual(rows);
  }
  database(root, [command("one.c"), "gcc -nostdinc -I. -c two.c -o other.o"]);
  await ingest();
  await heading(page, "The graph no longer has that unit of two.c");
  await link(page, "other.o").click();
  await soon(() => pathsIn(page.getByRole("tree"))).toEqual(rows);
});
