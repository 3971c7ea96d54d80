// The main job in Firefox, driven through WebDriver BiDi.
import puppeteer from "puppeteer-core";
import { expect, onTestFinished, test } from "vitest";
import { tool } from "../../scripts/system-tools.js";
import { BUILT_CLI, exampleProject, startServer } from "../support/cli.ts";
import { waitingUpTo } from "../support/waiting.ts";

const soon = waitingUpTo(30_000);
const [BUS, SIMULATOR] = ["bus.h", "simulator.h"].map((name) => `include/station/hal/${name}`);

const cardsOf = (page) =>
  page.evaluate(() =>
    Object.fromEntries(
      (document.querySelector(".canvas[aria-busy=false]")?._cyreg.cy.nodes(".box").toArray() ?? []).map(
        (box) => {
          const { left, top } = box.cy().container().getBoundingClientRect();
          return [box.data("name"), [left + box.renderedPosition("x"), top + box.renderedPosition("y")]];
        },
      ),
    ),
  );
const draws = (page, name) => soon(async () => Object.keys(await cardsOf(page))).toContain(name);

test("a user searches, reloads, follows an include, goes back, and shares the link", async () => {
  const { url } = await startServer([...BUILT_CLI, ".", "--root", "."], { cwd: exampleProject() });
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: tool("firefox"),
    defaultViewport: { width: 1280, height: 800 },
    // Firefox would look up its maker's hosts.
    extraPrefsFirefox: { "network.dns.disabled": true },
  });
  onTestFinished(() => browser.close());
  const complaints = [];
  const open = async (address) => {
    const page = await browser.newPage();
    page.on("pageerror", (error) => complaints.push(error.message));
    await page.goto(address);
    return page;
  };

  const page = await open(url);
  await page.waitForSelector(".tile");
  await page.reload();
  await page.waitForSelector(".tile");
  await page.keyboard.type("/simulator.h");
  await page.keyboard.press("Enter");
  await draws(page, BUS);
  await page.reload();
  await draws(page, BUS);
  await page.mouse.click(...(await cardsOf(page))[BUS], { count: 2 });
  await draws(page, "src/hal/bus.c");
  const shared = await page.evaluate("location.href");
  await page.evaluate("history.back()");
  await soon(() => page.title()).toBe(`Graph of ${SIMULATOR} · includemap`);
  await draws(await open(shared), "src/hal/bus.c");
  expect(complaints).toEqual([]);
});
