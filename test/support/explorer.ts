import { readFileSync } from "node:fs";
import axe from "axe-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { launchBrowser, openPage } from "./browser.ts";
import { waitingUpTo } from "./waiting.ts";

let browser;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser.close());

/** The page answers a click some time after it. */
export const soon = waitingUpTo(30_000);

/** Opens the explorer. The test fails if the page logs an error that does not match `expected`. */
export async function explore(url, { expected = undefined, ...options } = {}) {
  const { page, complaints } = await openPage(browser, url, options);
  onTestFinished(async () => {
    const unexpected = complaints.filter((complaint) => !expected?.test(complaint));
    await page.context().close();
    expect(unexpected).toEqual([]);
  });
  return page;
}

export async function settled(page) {
  await page.locator("main").waitFor();
  await soon(() => page.locator("[aria-busy=true]").count()).toBe(0);
}

export async function seriousFindings(page) {
  await settled(page);
  if (!(await page.evaluate("'axe' in window"))) await page.evaluate(axe.source);
  const { violations } = await page.evaluate("axe.run({ resultTypes: ['violations'] })");
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
}

/** What is on the canvas. Cytoscape keeps its instance on its container, which is how a test can tell. */
export function drawn(page) {
  return page.evaluate(() => {
    const graph = document.querySelector(".canvas[aria-busy=false]")?._cyreg.cy;
    const cards = (graph?.nodes(".box").toArray() ?? []).map((box) => {
      const parts = graph.nodes().filter((node) => node.data("card") === box.id());
      const textOf = (role) => parts.filter(role).data("text") ?? "";
      return {
        name: box.data("name"),
        text: `${textOf(".prefix")}${textOf(".label")} ${textOf(".note")}`.trim(),
        marks: ["cycle", "missing", "failing"].filter((mark) => parts.is(`.icon-${mark}`)),
        disc: parts.filter(".disc").data("width"),
        at: box.renderedPosition(),
        handle: parts.filter(".handle").renderedPosition(),
      };
    });
    const links = (graph?.edges().toArray() ?? []).map((edge) => ({
      name: `${edge.source().data("name")} > ${edge.target().data("name")}`,
      classes: edge.classes(),
      at: edge.renderedMidpoint(),
    }));
    return { cards, links };
  });
}

export const cardNames = async (page) => (await drawn(page)).cards.map(({ name }) => name).sort();

/** A card by its name or text, or a link by `from > to`, once it is drawn. */
export async function element(page, wanted) {
  let found;
  await soon(async () => {
    const { cards, links } = await drawn(page);
    found = [...cards, ...links].find(({ name, text }) => wanted === name || wanted === text);
    return found ? wanted : [...cards, ...links].map(({ name, text }) => text ?? name);
  }).toBe(wanted);
  return found;
}

/** Clicks the canvas with the mouse. `part` is `at` or `handle`. */
export async function press(page, wanted, part = "at", options = {}) {
  await settled(page);
  await page.locator(".canvas").click({ position: (await element(page, wanted))[part], ...options });
}

export const link = (scope, name) => scope.getByRole("link", { name, exact: typeof name === "string" });
export const region = (page, name) => page.getByRole("region", { name, exact: true });
export const details = (page) => page.getByRole("complementary", { name: "Details" });
export const pathsIn = (scope) => scope.locator(".path").allTextContents();
export const openTab = (page, name) => link(page.getByRole("navigation", { name: "Views" }), name).click();

/** Enter takes effect once the search has answered, and only then do the page's links hold the choice. */
export async function pick(page, label, text) {
  const before = page.url();
  await page.getByRole("combobox", { name: label, exact: true }).click();
  await page.keyboard.type(text);
  await page.keyboard.press("Enter");
  await soon(() => page.url()).not.toBe(before);
  await page.evaluate(() => new Promise(requestAnimationFrame));
}

/** The bytes of what an entry of the export menu saves. */
export async function exported(page, name) {
  const entry = page.getByRole("button", { name, exact: true });
  if (!(await entry.isVisible())) await page.getByRole("button", { name: "Export" }).click();
  const [download] = await Promise.all([page.waitForEvent("download"), entry.click()]);
  return readFileSync(await download.path());
}
