import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { EXPORT_FORMAT_NAMES } from "../../queries/formats/export/formats.ts";
import { GRAPH_FORMATS } from "../../web/export/downloads.ts";
import { VIEWS } from "../../web/route.ts";
import { BUILT_CLI, exampleProject, includemap, startServer } from "../support/cli.ts";
import {
  cardNames,
  details,
  drawn,
  element,
  explore,
  exported,
  link,
  openTab,
  pathsIn,
  pick,
  press,
  region,
  seriousFindings,
  settled,
  soon,
  titled,
} from "../support/explorer.ts";
import { mustRun, write } from "../support/project.ts";

const station = (...names) => names.map((name) => `include/station/${name}`);
const [BUS, FRAME, LINK, QUEUE, SIMULATOR, THERMOMETER] = station(
  "hal/bus.h",
  "net/frame.h",
  "net/link.h",
  "net/queue.h",
  "hal/simulator.h",
  "sensors/thermometer.h",
);
const CRC = "third_party/crc/crc16.h";

let root;
let url;
beforeAll(async () => {
  root = exampleProject();
  write(root, { "src/log.c": `${readFileSync(join(root, "src/log.c"))}#include "generated/version.h"\n` });
  await includemap(root, "ingest", ".", "--root", ".");
  await includemap(root, "check");
  ({ url } = await startServer([...BUILT_CLI, "serve"], { cwd: root }));
});

test("the overview leads to each detail in one click, and back", async () => {
  const page = await explore(url);
  for (const [from, name, title] of [
    [page, /^Translation units 11 1 partial/, "Ingest"],
    [page, /^Missing 1/, "Missing headers"],
    [page, /^Not self-contained 1/, "Headers that are not self-contained"],
    [region(page, "Costliest headers"), BUS, `Graph of ${BUS}`],
    [region(page, "Cycles"), "link.h → queue.h → link.h", `Why ${LINK} includes ${LINK}`],
    [region(page, "Missing headers"), "generated/version.h", "Graph of generated/version.h"],
    [region(page, "Not self-contained"), THERMOMETER, `Graph of ${THERMOMETER}`],
  ]) {
    await link(from, name).click();
    await titled(page, title);
    await page.goBack();
    await titled(page, "Overview");
  }
  await page.getByTitle("include/station/net/: ").click({ position: { x: 9, y: 9 } });
  await soon(() => page.locator(".tile > span").allTextContents()).toEqual(["frame.h", "queue.h", "link.h"]);
  await link(region(page, "Costliest includes"), /log.h includes .*stdio.h/).click();
  await soon(() => details(page).locator(".marked").textContent()).toBe("#include <stdio.h>\n");
});

describe("the graph", () => {
  test("is found by a fuzzy search, and walked by mouse, with back and forward", async () => {
    const page = await explore(url);
    await settled(page);
    await page.keyboard.type("/smlatr");
    await page.keyboard.press("Enter");
    await soon(() => cardNames(page)).toEqual([BUS, SIMULATOR]);
    await press(page, BUS, "at", { clickCount: 2 });
    await titled(page, `Graph of ${BUS}`);
    const [includer, focus, included] = await Promise.all(
      [THERMOMETER, BUS, SIMULATOR].map((name) => element(page, name)),
    );
    expect([includer.at.x < focus.at.x, focus.at.x < included.at.x, focus.disc > includer.disc]).toEqual([
      true,
      true,
      true,
    ]);
    expect(includer.marks).toEqual(["failing"]);

    await link(region(page, "Included by"), "src/hal/bus.c").click();
    await titled(page, "Graph of src/hal/bus.c");
    await page.goBack();
    await titled(page, `Graph of ${BUS}`);
    await page.goForward();
    await soon(() => cardNames(page)).toEqual([...station("config.h"), BUS, "src/hal/bus.c"]);
  });

  test("follows depth, direction, globs, the system switch and one unit, and its link brings all that back", async () => {
    const page = await explore(`${url}#file=bus.h`);
    await link(page.getByRole("navigation", { name: "Direction" }), "Includes").click();
    await soon(() => cardNames(page)).toEqual([
      BUS,
      ...station("hal/registers.h", "hal/simulator.h", "status.h"),
    ]);
    await page.getByText("2 system headers hidden").waitFor();
    await pick(page, "Unit", "frame_test");
    await link(page.getByRole("navigation", { name: "Depth" }), "2").click();
    await soon(() => cardNames(page)).toEqual([BUS, SIMULATOR, ...station("status.def", "status.h")]);
    await page.getByLabel("System", { exact: true }).click();
    await page.getByLabel("Globs").fill("stdlib.h *.def !simulator.h");
    await page.keyboard.press("Enter");
    const narrowed = ["/usr/include/stdlib.h", BUS, ...station("status.def")];
    await soon(() => cardNames(page)).toEqual(narrowed);
    expect((await drawn(page)).links.map(({ classes }) => classes.includes("bridged"))).toEqual([true, true]);
    const other = await explore(page.url());
    await soon(() => cardNames(other)).toEqual(narrowed);
  });

  test("expands in place, along paths that one unit executed", async () => {
    const page = await explore(`${url}#file=simulator.h`);
    await press(page, BUS, "handle");
    await soon(() => cardNames(page)).toContain("src/hal/bus.c");
    // Only the firmware, which has no simulator, reads thermometer.h.
    expect(await cardNames(page)).not.toContain(THERMOMETER);
    await press(page, BUS, "handle");
    await soon(() => cardNames(page)).toEqual([BUS, SIMULATOR]);
  });

  test("marks cycles and missing headers with icons, and is walked by keyboard", async () => {
    const page = await explore(`${url}#file=src/log.c&side=includes&globs=generated`);
    expect((await element(page, "generated/version.h")).marks).toEqual(["missing"]);
    await page.getByRole("application").press("ArrowRight");
    await page.keyboard.press("Enter");
    await region(page, "Why it is missing").waitFor();
    await page.goto(`${url}#file=net/frame.h`);
    expect((await element(page, LINK)).marks).toEqual(["cycle"]);
    expect(await page.getByRole("list", { name: "Legend" }).textContent()).toContain("On a cycle");
  });
});

test("details give a file's units, verdict and patch, and an arrow's source lines", async () => {
  const page = await explore(`${url}#file=thermometer.h`);
  await details(page).getByText("Needs includes").waitFor();
  expect(await page.getByLabel("Proposed patch").locator(".added").textContent()).toBe(
    '#include "station/reading.h"\n',
  );
  expect(await pathsIn(region(page, "Units"))).toContain("src/main.c");
  expect(await details(page).textContent()).toContain(`Size${statSync(join(root, THERMOMETER)).size} B`);
  await press(page, `${THERMOMETER} > ${BUS}`);
  const lines = readFileSync(join(root, THERMOMETER), "utf8").split("\n");
  await soon(() => page.getByLabel(/^Source of/).textContent()).toBe(`${lines.slice(0, 7).join("\n")}\n`);
});

test("an arrow between folders opens to the includes behind it", async () => {
  const page = await explore(`${url}#view=folders&open=.`);
  await press(page, "src/", "handle");
  await press(page, "src/net/ > include/station/");
  await soon(() => details(page).locator(".directive").count()).toBe(7);
  expect(String(await exported(page, "Graphviz DOT"))).toContain("src/net/");
  await page.getByRole("button", { name: "Export" }).click();
  await page.getByLabel("Only the selection").check();
  const paths = JSON.parse(await exported(page, "JSON")).files.map(({ path }) => path);
  expect([paths.includes("src/net/link.c"), paths.includes(LINK), paths.includes("src/main.c")]).toEqual([
    true,
    true,
    false,
  ]);
  await page.getByRole("button", { name: "Clear the selection" }).click();
  await link(page, "Close src/").click();
  await soon(() => cardNames(page)).toEqual(["include/station/", "src/", "tests/"]);
});

test("the tree opens lazily by keyboard, and marks repeats and cycles", async () => {
  const page = await explore(`${url}#view=tree&file=net/link.h`);
  const rows = () =>
    page
      .getByRole("treeitem")
      .evaluateAll((items) =>
        items.map((item) =>
          [
            item.ariaLevel,
            ...[...item.querySelectorAll(".name, .tag")].map((part) => part.textContent.trim()),
          ].join(" "),
        ),
      );
  await soon(rows).toEqual(["1 log.h", "1 frame.h", "1 queue.h"]);
  await page.getByRole("tree").press("End");
  await page.keyboard.press("ArrowRight");
  await soon(rows).toEqual([
    "1 log.h",
    "1 frame.h",
    "1 queue.h",
    "2 frame.h repeat",
    "2 status.h",
    "2 link.h cycle",
  ]);
  for (const key of ["End", "Space"]) await page.keyboard.press(key);
  await soon(() => pathsIn(details(page))).toEqual([QUEUE, LINK]);
  for (const key of ["ArrowLeft", "ArrowLeft"]) await page.keyboard.press(key);
  await soon(rows).toHaveLength(3);
  await link(page.getByRole("navigation", { name: "Direction" }), "Included by").click();
  await soon(rows).toEqual(["1 queue.h", "1 main.c", "1 link.c"]);
});

test("why lights a chain, and leads to the cuts that would part the files", async () => {
  const page = await explore(`${url}#view=why`);
  await pick(page, "Including file", "src/main.c");
  await pick(page, "Included file", "net/frame.h");
  await soon(() => pathsIn(region(page, "Chain 1").getByRole("list"))).toEqual(["src/main.c", LINK, FRAME]);
  await element(page, QUEUE);
  const lit = (await drawn(page)).links.filter(({ classes }) => classes.includes("lit"));
  expect(lit.map(({ name }) => name)).toEqual([`src/main.c > ${LINK}`, `${LINK} > ${FRAME}`]);
  await link(page, "Swap the files").click();
  await page.getByText("frame.h does not include main.c").waitFor();
  await page.goBack();
  await page.getByRole("button", { name: /fewest #includes/ }).click();
  await soon(() => pathsIn(region(page, "Cut"))).toEqual(["src/main.c", LINK]);
});

test("an include is cut in one view, and what drops out shows in another", async () => {
  const page = await explore(`${url}#file=registers.h`);
  const [registers] = station("hal/registers.h");
  await page.getByRole("button", { name: "Cut registers.h from bus.h" }).click();
  await soon(async () => (await element(page, `${BUS} > ${registers}`)).classes).toContain("cut");
  await openTab(page, /What if/);
  await soon(() => pathsIn(region(page, "What drops out"))).toEqual([registers]);
  // main.c, bus.c and the two sensors, in the firmware.
  expect(await page.locator("dd .good").textContent()).toBe(`${4 * statSync(join(root, registers)).size} B`);
  await link(page, "Put all back").click();
  await page.getByText("Nothing is cut yet").waitFor();
});

test("the tables sort and filter", async () => {
  const page = await explore(`${url}#view=headers`);
  const paths = () => pathsIn(page.getByRole("table"));
  await page.getByLabel("Filter by path").fill("net/");
  await link(page, "Size").click();
  const sizeOf = (path) => statSync(join(root, path)).size;
  const largestFirst = [FRAME, LINK, QUEUE].sort((left, right) => sizeOf(right) - sizeOf(left));
  await soon(paths).toEqual(largestFirst);
  await link(page, "Size").click();
  await soon(paths).toEqual(largestFirst.toReversed());
  await openTab(page, "Includes");
  await page.getByLabel("Filter by path").fill("crc");
  await soon(paths).toEqual(["src/net/frame.c", CRC]);
  expect(JSON.parse(await exported(page, "JSON")).includes).toMatchObject([
    { from: "src/net/frame.c", to: CRC },
  ]);
  await page.getByLabel("Filter by path").fill("nothing like it");
  await page.getByText("No include passes the filters").waitFor();
});

test("a view is exported in every format, as a plan, a patch and a picture, and so is a selection", async () => {
  const page = await explore(`${url}#file=thermometer.h`);
  await element(page, BUS);
  expect(Object.keys(GRAPH_FORMATS)).toEqual(EXPORT_FORMAT_NAMES);
  for (const name of [...Object.values(GRAPH_FORMATS), "Plan as Markdown", "Plan as JSON", "Plan as CSV"]) {
    const text = String(await exported(page, name));
    expect([name, text.includes("thermometer.h"), text.includes("frame.h")]).toEqual([name, true, false]);
  }
  write(root, { "fixes.patch": await exported(page, "Patch of the fixes") });
  expect(mustRun(root, "git", "apply", "--check", "--numstat", "fixes.patch")).toBe(`1\t0\t${THERMOMETER}\n`);
  const picture = await exported(page, "Picture (PNG)");
  expect([String(picture.subarray(1, 4)), picture.readUInt32BE(16) > 800]).toEqual(["PNG", true]);

  await press(page, `${THERMOMETER} > ${BUS}`);
  await page.getByRole("button", { name: "Export" }).click();
  await page.getByLabel("Only the selection").check();
  expect(await seriousFindings(page)).toEqual([]);
  expect(JSON.parse(await exported(page, "JSON")).files.map(({ path }) => path)).toEqual([BUS, THERMOMETER]);
});

test("the query behind a view opens in GraphiQL and runs there, with nothing from another host", async () => {
  const page = await explore(`${url}#view=tree&file=simulator.h&side=includedBy`);
  await page.goto(new URL(await link(page, "Open as GraphQL").getAttribute("href"), url).href);
  await page.getByText("simulator.h").first().waitFor();
  await page.getByRole("button", { name: /Execute query/ }).click();
  await soon(() => page.getByRole("region", { name: "Result Window" }).textContent()).toContain(SIMULATOR);

  const fresh = await explore(`${url}graphql`);
  await fresh.getByText("everyIncluder").first().waitFor();
});

test.each([
  ["light", 1280],
  ["dark", 768],
])("every view passes axe and fits the window, in the %s theme at %d px", async (colorScheme, width) => {
  const page = await explore(url, { colorScheme, viewport: { width, height: 900 } });
  const state = `file=thermometer.h&from=src/main.c&to=net/frame.h&cut=${BUS}//${SIMULATOR}`;
  for (const view of VIEWS) {
    const select = view === "includes" ? `&select=${LINK}&select=${QUEUE}` : "";
    await page.goto(`${url}#view=${view}&${state}${select}`);
    const findings = await seriousFindings(page);
    const spills = await page.evaluate(() =>
      [...document.querySelectorAll("html, .page, .table, .tree, .panel")].some(
        (box) => box.scrollWidth > box.clientWidth,
      ),
    );
    expect.soft({ view, findings, spills }).toEqual({ view, findings: [], spills: false });
  }
  await page.keyboard.type("/net");
  await page.getByRole("option").first().waitFor();
  expect(await seriousFindings(page)).toEqual([]);
});

test("a chosen theme outlasts a reload", async () => {
  const page = await explore(url, { colorScheme: "light" });
  const background = () => page.evaluate("getComputedStyle(document.body).backgroundColor");
  const light = await background();
  await page.getByRole("button", { name: "Use the dark theme" }).click();
  await page.reload();
  await page.getByRole("button", { name: "Use the light theme" }).waitFor();
  expect(await background()).not.toBe(light);
});
