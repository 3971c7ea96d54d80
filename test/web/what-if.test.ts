import { rmSync } from "node:fs";
import { join } from "node:path";
// What if follows the user through the job.

import { beforeAll, describe, expect, test } from "vitest";
import { including } from "../support/checked-project.ts";
import { explore, openTab, pathsIn, region, seriousFindings, settled, soon } from "../support/explorer.ts";
import { snapshotOf } from "../support/generated-graph.ts";
import { times } from "../support/lists.ts";
import { write } from "../support/project.ts";
import { servedProject, servedSnapshot } from "../support/served-project.ts";

const LEAVES = times(5, (index) => `leaf${index}.h`);
const FILES = {
  "a.c": including("twice.h", "big.h", "twice.h", "ring.h"),
  "twice.h": "#pragma once\nint twice;\n",
  "big.h": including(...LEAVES),
  ...Object.fromEntries(LEAVES.map((name) => [name, `int ${name.slice(0, -2)};\n`])),
  "ring.h": `#pragma once\n${including("left.h", "right.h")}`,
  "left.h": including("back.h"),
  "right.h": including("back.h"),
  "back.h": including("ring.h"),
};
const served = () => servedProject(FILES, ["gcc -nostdinc -c a.c"]);
const scissors = (page, name) => page.getByRole("button", { name: `Cut ${name}`, exact: true });
const pressed = (page) =>
  page.locator("[aria-pressed=true]").evaluateAll((buttons) => buttons.map((button) => button.ariaLabel));

test("the scissors cut one line, and a cut that has been made shows as done beside the rest", async () => {
  const { url, root, ingest } = await served();
  const page = await explore(`${url}#file=a.c`);
  await scissors(page, "twice.h from a.c, line 1").click();
  await scissors(page, "big.h from a.c").click();
  await page.reload();
  await soon(() => pressed(page)).toEqual(["Cut twice.h from a.c, line 1", "Cut big.h from a.c"]);
  await openTab(page, /What if/);
  const dropping = () => pathsIn(region(page, "What drops out")).then((paths) => paths.sort());
  await soon(dropping).toEqual(["big.h", ...LEAVES]);
  await page.getByText("Estimated saving").waitFor();

  write(root, { "a.c": including("big.h", "twice.h", "ring.h") });
  await ingest();
  await soon(() => pathsIn(region(page, "Done"))).toEqual(["a.c", "twice.h"]);
  await settled(page);
  expect([await pathsIn(region(page, "Cut")), await dropping()]).toEqual([
    ["a.c", "big.h"],
    ["big.h", ...LEAVES],
  ]);
  expect(await seriousFindings(page)).toEqual([]);

  write(root, { "a.c": including("twice.h", "ring.h") });
  await ingest();
  await soon(() => pathsIn(region(page, "Done"))).toEqual(["a.c", "twice.h", "a.c", "big.h"]);
  expect(await region(page, "Cut").count()).toBe(0);
});

test("a cut is not called done when its header goes missing, its file is not read, or its name is short", async () => {
  const files = { "a.c": including("in/x.h"), "b.c": including("in/x.h"), "in/x.h": "" };
  const { url, root, ingest } = await servedProject(files, [
    "gcc -nostdinc -Iin -c a.c",
    "gcc -nostdinc -c b.c",
  ]);
  const page = await explore(`${url}#view=what-if&cut=a.c//x.h//1&cut=b.c//in/x.h//1&cut=typo.c//x.h`);
  await soon(() => pathsIn(region(page, "Cut"))).toEqual(["a.c", "in/x.h", "b.c", "in/x.h"]);
  for (const path of ["b.c", "in/x.h"]) rmSync(join(root, path));
  await ingest();
  await soon(() => pathsIn(region(page, "Not in the graph"))).toEqual(["b.c", "in/x.h", "typo.c", "x.h"]);
  await soon(() => pathsIn(region(page, "Cut"))).toEqual(["a.c", "in/x.h"]);
  expect(await region(page, "Done").count()).toBe(0);
});

describe("on one graph", () => {
  let url;
  beforeAll(async () => {
    ({ url } = await served());
  });

  test("a link of the first release cuts all lines of a pair, and one can be put back", async () => {
    const page = await explore(`${url}#file=a.c&cut=a.c//twice.h`);
    await soon(() => pressed(page)).toHaveLength(2);
    await scissors(page, "twice.h from a.c, line 1").click();
    await soon(() => pressed(page)).toEqual(["Cut twice.h from a.c, line 3"]);
  });

  test("the number of further lost headers opens to them all", async () => {
    const page = await explore(`${url}#view=what-if&cut=a.c//big.h`);
    await page.getByRole("button", { name: "+4" }).click();
    await soon(async () =>
      (await pathsIn(page.getByRole("list", { name: "Headers that a.c loses" }))).sort(),
    ).toEqual(["big.h", ...LEAVES]);
  });

  test("the fewest cuts break all cycles through a file", async () => {
    const page = await explore(`${url}#view=why&from=ring.h&to=ring.h`);
    await page.getByRole("button", { name: /fewest #includes/ }).click();
    await soon(() => pathsIn(region(page, "Cut"))).toEqual(["back.h", "ring.h"]);
    expect(await page.getByText("fewer may be enough").count()).toBe(0);
  });
});

test("cuts from a search that gave up are said to be perhaps not the fewest", async () => {
  // Each unit takes its own way through six layers, so the units together hold many ways that none of them has.
  let seed = 7;
  const next = () => {
    seed = (seed * 48_271) % 2_147_483_647;
    return seed % 12;
  };
  const units = times(70, (unit) => {
    const way = ["s.c", ...times(6, (layer) => `l${layer}_${next()}.h`), "t.h"];
    return [`s.c#${unit}`, way.slice(1).map((to, index) => `${way[index]}>${to}`)];
  });
  const { url } = await servedSnapshot(snapshotOf(Object.fromEntries(units)));
  const page = await explore(`${url}#view=why&from=s.c&to=t.h`);
  await page.getByRole("button", { name: /fewest #includes/ }).click();
  await page.getByText("fewer may be enough").waitFor();
  await soon(() => pathsIn(region(page, "What drops out"))).toContain("t.h");
});
