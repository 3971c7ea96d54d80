import { expect, test } from "vitest";
import { exampleProject } from "../support/cli.ts";
import { arrowsBehindCards, drawn, element, explore, link, visit } from "../support/explorer.ts";
import { snapshotOf } from "../support/generated-graph.ts";
import { times } from "../support/lists.ts";
import { servedFolder, servedSnapshot } from "../support/served-project.ts";

test("arrows through hidden files pass between the cards", async () => {
  const { url } = await servedFolder(exampleProject());
  const page = await explore(
    `${url}#file=src/main.c&side=includes&depth=all&globs=*.def reading.h registers.h`,
  );
  await element(page, "src/main.c > include/station/status.def");
  expect(await arrowsBehindCards(page)).toEqual([]);
  await visit(page, `${url}#file=/usr/include/stdint.h&depth=all&system&globs=*.c reading.h !src/net`);
  await element(page, "src/main.c");
  expect(await arrowsBehindCards(page)).toEqual([]);
});

test("so do arrows that run back, and those that show when a folder is selected", async () => {
  const pairs = times(8, (from) => times(8, (to) => `d${from}/a.h>d${to}/a.h`).slice(from + 1)).flat();
  const chain = times(7, (index) => `d${index}/b.h>d${index + 1}/b.h`);
  const { url } = await servedSnapshot(
    snapshotOf({ "main.c": ["main.c>d0/a.h", "main.c>d0/b.h", ...pairs, ...chain, "d5/b.h>d0/b.h"] }),
  );
  const page = await explore(`${url}#file=d0/b.h&side=includes&depth=all`);
  await element(page, "d5/b.h > d0/b.h");
  expect(await arrowsBehindCards(page)).toEqual([]);
  await page.goto(`${url}#view=folders&select=d7/`);
  await element(page, "d2/ > d7/");
  expect(await arrowsBehindCards(page)).toEqual([]);
});

test("Draw lights the cycle on which it was pressed, also after a reload", async () => {
  const short = times(10, (index) => [`hub.h>s${index}.h`, `s${index}.h>hub.h`]).flat();
  const { url } = await servedSnapshot(
    snapshotOf({ "main.c": ["main.c>hub.h", ...short, "hub.h>x.h", "x.h>y.h", "y.h>hub.h"] }),
  );
  const page = await explore(`${url}#view=cycles`);
  await link(page.locator("article").filter({ hasText: "y.h" }), "Draw").click();
  await page.reload();
  await element(page, "y.h");
  const lit = (await drawn(page)).links.filter(({ classes }) => classes.includes("lit"));
  expect(lit.map(({ name }) => name)).toEqual(["hub.h > x.h", "x.h > y.h", "y.h > hub.h"]);
});
