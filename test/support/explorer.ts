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

export const heading = (scope, name) => scope.getByRole("heading", { name }).waitFor();
export const titled = (page, title) =>
  soon(() => page.getByRole("heading", { level: 1 }).textContent()).toBe(title);

/** Loads an address as a link from elsewhere does. `goto` alone would only change the hash of the open page. */
export async function visit(page, url) {
  await page.goto("about:blank");
  await page.goto(url);
}

/** Where a card is in the window. */
export async function pointOf(page, name) {
  await settled(page);
  const [{ at }, canvas] = [await element(page, name), await page.locator(".canvas").boundingBox()];
  const isInSight = at.x > 0 && at.x < canvas.width && at.y > 0 && at.y < canvas.height;
  return { x: canvas.x + at.x, y: canvas.y + at.y, isInSight };
}

/** Two clicks that the system counts as one double click, as far apart as its usual setting allows. */
export async function slowDoubleClick(page, { x, y }) {
  await page.mouse.move(x, y);
  for (const clickCount of [1, 2]) {
    await page.mouse.down({ clickCount });
    await page.mouse.up({ clickCount });
    await page.waitForTimeout(450);
  }
}

/** The arrows that pass behind a card, as `from > to behind card`. It follows each curve as Cytoscape draws it. */
export async function arrowsBehindCards(page) {
  await settled(page);
  return page.evaluate(() => {
    const graph = document.querySelector(".canvas")._cyreg.cy;
    const middle = (one, other) => ({ x: (one.x + other.x) / 2, y: (one.y + other.y) / 2 });
    return graph
      .edges()
      .toArray()
      .flatMap((edge) => {
        const controls = edge.controlPoints();
        const points = controls.flatMap((control, index) => {
          const start = index === 0 ? edge.sourceEndpoint() : middle(controls[index - 1], control);
          const end =
            index === controls.length - 1 ? edge.targetEndpoint() : middle(control, controls[index + 1]);
          return Array.from({ length: 40 }, (_, step) => {
            const t = step / 40;
            const along = (axis) =>
              (1 - t) ** 2 * start[axis] + 2 * t * (1 - t) * control[axis] + t ** 2 * end[axis];
            return { x: along("x"), y: along("y") };
          });
        });
        const hides = (box) =>
          points.some(
            ({ x, y }) =>
              Math.abs(x - box.position("x")) < box.width() / 2 - 1 &&
              Math.abs(y - box.position("y")) < box.height() / 2 - 1,
          );
        return graph
          .nodes(".box")
          .difference(edge.connectedNodes())
          .filter(hides)
          .map(
            (box) =>
              `${edge.source().data("name")} > ${edge.target().data("name")} behind ${box.data("name")}`,
          );
      });
  });
}
