// The user keeps their place.

import { beforeAll, expect, test } from "vitest";
import {
  details,
  element,
  explore,
  link,
  pathsIn,
  pick,
  pointOf,
  press,
  settled,
  slowDoubleClick,
  soon,
  titled,
  visit,
} from "../support/explorer.ts";
import { snapshotOf } from "../support/generated-graph.ts";
import { times } from "../support/lists.ts";
import { whileFrozen } from "../support/processes.ts";
import { servedSnapshot } from "../support/served-project.ts";

const padded = (index) => String(index).padStart(3, "0");
const HEADERS = times(300, (index) => `lib${index % 3}/h${padded(index)}.h`);
const DEEP = times(45, (index) => `deep/level_number_${padded(index)}.h`);
const EDGES = [
  ...HEADERS.map((header) => `main.c>${header}`),
  ...DEEP.map((header, index) => `${DEEP[index - 1] ?? "deep.c"}>${header}`),
];

let url;
let child;
beforeAll(async () => {
  const units = {
    "main.c": EDGES.slice(0, 300),
    "deep.c": EDGES.slice(300),
    "tty/n_tty.c": ["tty/n_tty.c>include/linux/sched.h", "include/linux/sched.h>include/uapi/linux/sched.h"],
    "other.c": ["other.c>include/linux/sched.h", "other.c>sched.hpp"],
  };
  ({ url, child } = await servedSnapshot(snapshotOf(units)));
});

const scrolled = (box) => box.evaluate((element) => element.scrollTop);
const focused = (page) =>
  page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.tagName);
const entries = (page) => page.evaluate("history.length");
const isInSight = (locator) =>
  locator.evaluate((element) => {
    const { x, y, width, height } = element.getBoundingClientRect();
    return element.contains(document.elementFromPoint(x + width / 2, y + height / 2));
  });

test("Back and a reload return to the same row of a table, with the keyboard on it", async () => {
  const page = await explore(`${url}#view=headers&sort=path`);
  const table = page.locator(".table");
  await settled(page);
  await table.evaluate((box) => box.scrollTo(0, 6000));
  const row = link(page.locator("tr[aria-rowindex='210']"), /./);
  const name = await row.getAttribute("aria-label");
  await row.click();
  await link(details(page), "Its graph").click();
  await titled(page, `Graph of ${name}`);
  await page.goBack();
  await soon(() => scrolled(table)).toBe(6000);
  await page.goBack();
  await soon(() => focused(page)).toBe(name);
  await page.reload();
  await soon(() => scrolled(table)).toBe(6000);
  await link(page, "Size").click();
  await soon(() => scrolled(table)).toBe(0);
});

test("in a tree the keyboard survives Shift-Enter, Back and a search, and Back returns to the row", async () => {
  const page = await explore(`${url}#view=tree&file=main.c`);
  const active = () => pathsIn(page.getByRole("treeitem", { selected: true }));
  await page.getByRole("tree").press("End");
  await page.keyboard.press("ArrowUp");
  await page.keyboard.press("Shift+Enter");
  await titled(page, `Tree of ${HEADERS[298]}`);
  await page.goBack();
  await soon(active).toEqual([HEADERS[298]]);
  await page.keyboard.press("ArrowUp");
  await soon(active).toEqual([HEADERS[297]]);
  await page.keyboard.type("/other.c");
  await page.keyboard.press("Enter");
  await soon(active).toEqual(["include/linux/sched.h"]);
  await page.keyboard.press("Shift+Enter");
  await soon(active).toEqual(["include/uapi/linux/sched.h"]);
  expect(await focused(page)).toBe("Include tree");
});

test("a link's selected file is in sight in a table, a tree and a graph", async () => {
  const page = await explore(url);
  const wanted = HEADERS[250];
  for (const address of [
    `view=headers&select=${wanted}`,
    `view=includes&select=main.c&select=${wanted}`,
    `view=tree&file=main.c&select=${wanted}`,
  ]) {
    await visit(page, `${url}#${address}`);
    await soon(() => pathsIn(page.locator(".selected"))).toContain(wanted);
    expect(await isInSight(page.locator(".selected"))).toBe(true);
  }
  await visit(page, `${url}#file=main.c&select=${wanted}`);
  expect(await pointOf(page, wanted)).toMatchObject({ isInSight: true });
});

test("an opened folder's heading stays in sight, and is there after a reload", async () => {
  const page = await explore(`${url}#file=main.c`, { viewport: { width: 1280, height: 400 } });
  await press(page, "lib0/ 100");
  await element(page, "89 more");
  expect(await pointOf(page, "lib0/ 100")).toMatchObject({ isInSight: true });
  await visit(page, page.url());
  expect(await pointOf(page, "lib0/ 100")).toMatchObject({ isInSight: true });
});

test("a slow double click enters a file with one entry of the history, though its panel opens under the pointer", async () => {
  const page = await explore(`${url}#file=other.c&wide`);
  await element(page, "sched.hpp");
  await page.locator(".canvas").evaluate((box) => {
    const graph = box._cyreg.cy;
    const card = graph.nodes(".box").filter((node) => node.data("name") === "sched.hpp");
    graph.panBy({ x: 1000 - card.renderedPosition("x"), y: 0 });
  });
  const before = await entries(page);
  await slowDoubleClick(page, await pointOf(page, "sched.hpp"));
  await titled(page, "Graph of sched.hpp");
  expect(await entries(page)).toBe(before + 1);
  await soon(() => page.locator(".summary").textContent()).toBe("2 files");
  await page.goBack();
  await titled(page, "Graph of other.c");

  await visit(page, `${url}#view=tree&file=other.c&wide`);
  const row = await page.getByRole("treeitem").first().boundingBox();
  const inTree = await entries(page);
  await slowDoubleClick(page, { x: 1000, y: row.y + 10 });
  await titled(page, "Tree of include/linux/sched.h");
  expect(await entries(page)).toBe(inTree + 1);
});

test("the status line lets go of a file when the keyboard leaves it", async () => {
  const page = await explore(`${url}#file=tty/n_tty.c`);
  await element(page, "include/linux/sched.h");
  await page.getByRole("application").press("ArrowRight");
  await soon(() => page.locator(".summary").textContent()).toContain("sched.h");
  await page.keyboard.press("Shift+Enter");
  await soon(() => page.locator(".summary").textContent()).toBe("4 files");
});

test("search takes what people paste", async () => {
  const page = await explore(url);
  for (const [text, path] of [
    ["<linux/sched.h>", "include/linux/sched.h"],
    ["n_tty.c:36", "tty/n_tty.c"],
    ['"sched.h"', "include/linux/sched.h"],
    ["/project/include/uapi/linux/sched.h", "include/uapi/linux/sched.h"],
    ["sched.h ", "include/linux/sched.h"],
    ["C:\\src\\tty\\n_tty.c(36,2): error C2065", "tty/n_tty.c"],
    ['#include "../uapi/linux/sched.h" /* why? */', "include/uapi/linux/sched.h"],
  ]) {
    await pick(page, "Find a file", text);
    await titled(page, `Graph of ${path}`);
  }
});

test("Enter never opens a result of an earlier text", async () => {
  const page = await explore(url);
  const search = page.getByRole("combobox", { name: "Find a file" });
  await search.fill("other");
  await page.getByRole("option", { name: "other.c" }).waitFor();
  await whileFrozen(child, async () => {
    await search.fill("deep.c");
    await search.press("Enter");
    await search.press("Escape");
    await search.fill("n_tty");
  });
  await page.getByRole("option", { name: "n_tty.c" }).waitFor();
  expect(new URL(page.url()).hash).toBe("");
});

test("the deepest rows of a tree keep their names", async () => {
  const page = await explore(`${url}#view=tree&file=deep.c`);
  for (const depth of times(DEEP.length - 1, (index) => index + 2)) {
    await page.getByRole("tree").press("End");
    await page.keyboard.press("ArrowRight");
    await page.locator(`[role=treeitem][aria-level='${depth}']`).waitFor({ state: "attached" });
  }
  const name = page.getByRole("treeitem").last().locator(".name");
  expect(
    await name.evaluate((element) => [element.textContent, element.scrollWidth - element.clientWidth]),
  ).toEqual(["level_number_044.h", 0]);
});
