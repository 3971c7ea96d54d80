import { afterAll, beforeAll, expect, test } from "vitest";
import { launchBrowser, openPage } from "../support/browser.ts";
import { BUILT_CLI, exampleProject, startServer } from "../support/cli.ts";
import { database, project } from "../support/project.ts";

let browser;
let url;
beforeAll(async () => {
  browser = await launchBrowser();
  ({ url } = await startServer([...BUILT_CLI, exampleProject()], { cwd: project() }));
});
afterAll(() => browser.close());

const listed = (page, name) =>
  page.getByRole("region", { name }).getByRole("listitem").getByRole("link").allTextContents();
const focused = (page, path) => page.getByRole("heading", { level: 1, name: path }).waitFor();

/** Cytoscape keeps its instance on its container, which is how a test can tell where a node is drawn. */
async function clickNode(page, path) {
  const found = await page.waitForFunction(
    (wanted) =>
      document
        .querySelector(".graph")
        ._cyreg.cy.nodes()
        .toArray()
        .find((node) => node.data("path") === wanted)
        ?.renderedPosition(),
    path,
  );
  await page.locator(".graph").click({ position: await found.jsonValue() });
}

test("a user searches for a header, sees who includes it, and moves on by clicking", async () => {
  const { page, complaints } = await openPage(browser, url);
  await page.getByText("11 units (11 ok, 0 partial, 0 failed)").waitFor();
  await page.keyboard.type("/simul");
  await page.keyboard.press("Enter");
  await focused(page, "simulator.h");
  expect(await listed(page, "Included by")).toEqual(["include/station/hal/bus.h"]);

  await clickNode(page, "include/station/hal/bus.h");
  await focused(page, "bus.h");
  expect(await listed(page, "Includes")).toEqual(
    ["status.h", "hal/registers.h", "hal/simulator.h"].map((name) => `include/station/${name}`),
  );

  await page.getByRole("link", { name: "src/hal/bus.c" }).click();
  await focused(page, "bus.c");
  await page.goBack();
  await page.goBack();
  await focused(page, "simulator.h");
  await page.getByLabel("List indirect ones too").click();
  await page.getByRole("link", { name: "tests/frame_test.c" }).waitFor();
  expect(await listed(page, "Included by")).not.toContain("src/main.c");
  expect(complaints).toEqual([]);
});

test("a link to a misspelt file offers the right one", async () => {
  const { page } = await openPage(browser, `${url}#file=farme.h`);
  await page.getByRole("link", { name: "net/frame.h" }).click();
  await focused(page, "frame.h");
  expect(await listed(page, "Included by")).toContain("src/net/frame.c");
});

test("a file named like an HTML tag shows as text", async () => {
  const name = "<img src=x onerror=alert(1)>&#.h";
  const root = project({ "a.c": `#include "${name}"\n`, [name]: "" });
  database(root, ["gcc -c a.c"]);
  const { page, complaints } = await openPage(browser, (await startServer(BUILT_CLI, { cwd: root })).url);
  await page.getByRole("link", { name }).click();
  await page.getByRole("region", { name: "Included by" }).waitFor();
  expect([await listed(page, "Included by"), await page.locator("img").count(), complaints]).toEqual([
    ["a.c"],
    0,
    [],
  ]);
});

test("GraphiQL opens with an example and runs it, with nothing from another host", async () => {
  const { page, complaints } = await openPage(browser, `${url}graphql`);
  await page.getByText("everyIncluder").first().waitFor();
  await page.getByRole("button", { name: /Execute query/ }).click();
  await page.getByText("include/station/config.h").first().waitFor();
  expect(complaints).toEqual([]);
});
