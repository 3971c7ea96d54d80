import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { including } from "../support/checked-project.ts";
import { exampleProject } from "../support/cli.ts";
import {
  details,
  explore,
  heading,
  link,
  pathsIn,
  pick,
  seriousFindings,
  settled,
  soon,
  visit,
} from "../support/explorer.ts";
import { write } from "../support/project.ts";
import { servedFolder, servedProject } from "../support/served-project.ts";

const [BUS, SIMULATOR] = ["bus.h", "simulator.h"].map((name) => `include/station/hal/${name}`);

let url;
beforeAll(async () => {
  const root = exampleProject();
  const entries = JSON.parse(readFileSync(join(root, "compile_commands.json"), "utf8"));
  const failing = { directory: root, command: "gcc --no-such-flag -c src/failed.c" };
  const partial = { directory: root, command: "gcc -c src/partial.c" };
  write(root, {
    "src/failed.c": including("station/log.h"),
    "src/partial.c": including("gone.h"),
    "compile_commands.json": JSON.stringify([
      ...entries,
      failing,
      partial,
      { directory: root, command: "gcc -c src/lost.c" },
    ]),
  });
  ({ url } = await servedFolder(root, "include/station/net"));
});

test("a view that is empty for lack of input says so", async () => {
  const page = await explore(url);
  for (const [address, title] of [
    ["view=checks&globs=sensors", "No header matches"],
    ["view=checks&globs=include/station/hal", "These headers have not been checked"],
    ["view=checks&globs=stdio.h", "Only system or missing headers match"],
    ["view=cycles&globs=net/**", "No file matches"],
    ["view=missing&globs=nowhere", "No file matches"],
    ["view=folders&globs=nowhere", "No file matches"],
    ["globs=nowhere", "No file matches"],
    ["view=headers&globs=stdio.h", "Only system headers match"],
    ["view=headers&globs=simulator.h&unit=src/main.c", "This unit does not read it"],
    [
      "view=tree&file=link.h&side=includedBy&unit=firmware/sensors/barometer.o",
      "This unit does not read link.h",
    ],
    ["file=link.h&unit=firmware/sensors/barometer.o", "This unit does not read link.h"],
    ["view=why&from=bus.h&to=simulator.h&unit=src/main.c", "This unit does not read simulator.h"],
    ["view=why&from=failed.c&to=log.h", "This unit could not be read"],
    ["view=tree&file=failed.c", "This unit could not be read"],
    ["view=cycles&unit=failed.c", "This unit could not be read"],
    ["view=tree&file=gone.h", "gone.h was not found"],
    [`file=bus.h&select=${BUS}&select=${SIMULATOR}&unit=src/main.c`, "This unit does not read this include"],
    ["view=folders&select=tests/&select=src/*&globs=include", "The selection is not in this drawing"],
  ]) {
    await page.goto(`${url}#${address}`);
    await heading(page, title);
    await settled(page);
    expect.soft(await page.locator(".empty :is(.button, code)").count(), address).toBeGreaterThan(0);
  }
  expect(await seriousFindings(page)).toEqual([]);
});

test("the ways out lead to the answer", async () => {
  const page = await explore(`${url}#view=cycles&globs=net/**`);
  await link(page, "Try **/net/**").click();
  await soon(() => pathsIn(page.locator(".steps"))).toContain("include/station/net/queue.h");
  await visit(page, `${url}#view=tree&file=barometer.c&side=includedBy&unit=firmware/sensors/barometer.o`);
  await pick(page, "Find a file", "link.h");
  await link(page, "Show all units").click();
  await soon(() => pathsIn(page.getByRole("tree"))).toContain("src/main.c");
});

test("a search that finds nothing names what it could not look at", async () => {
  const page = await explore(`${url}#view=why&from=log.h&to=bus.h`);
  await heading(page, "log.h does not include bus.h");
  await page.getByText("3 units could not be fully read, and may have such a chain").waitFor();
  await page.goto(`${url}#view=checks`);
  await heading(page, "No failures in 3 checked headers");
  expect(await page.locator(".empty").textContent()).toMatch(/\d+ headers not checked/);
  await page.goto(`${url}#view=headers&unit=partial.c`);
  await page.getByText("This unit was only partly read").waitFor();
});

test("a missing source is not counted among the missing headers", async () => {
  const page = await explore(`${url}#view=missing`);
  await link(page, /^Missing 1$/).waitFor();
  await page.getByText("1 source could not be found").waitFor();
  expect(await page.locator("article").count()).toBe(1);
});

test("after an edit, the directive is marked where it now is, or said to be gone", async () => {
  const [first, second] = [including("one/a.h"), including("two/a.h")];
  const files = { "a.c": first + second, "one/a.h": "", "two/a.h": "" };
  const { root, url } = await servedProject(files, ["gcc -nostdinc -c a.c"]);
  const page = await explore(`${url}#file=a.c&select=a.c&select=one/a.h`);
  for (const [text, line, note] of [
    [second + first, "2", "has moved here from line 1"],
    [`// ${first}${"\n".repeat(24)}${first}${second}`, "26", "has moved here from line 1"],
    [`// ${first}${second}`, "1", "no longer has this directive"],
  ]) {
    write(root, { "a.c": text });
    await page.reload();
    await details(page).getByText(note).waitFor();
    const marked = details(page).locator(".marked");
    expect([await marked.textContent(), await marked.getAttribute("data-gutter")]).toEqual([first, line]);
  }
});

test("the overview's notes keep to the scope", async () => {
  const page = await explore(`${url}#globs=tests/**`);
  await link(page, /^Cycles 0 in the scope/).waitFor();
  await page.getByText("No header is in the scope.").waitFor();
  expect(await page.getByText(/not checked/i).count()).toBe(0);
});
