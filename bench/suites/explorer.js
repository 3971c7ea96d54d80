// The page in Chromium, on the Linux corpus: how soon a view is drawn, and how long a click blocks the page.
import { setTimeout } from "node:timers/promises";
import { chromium } from "playwright-core";
import { installLacking } from "../../scripts/install.js";
import { locate } from "../../scripts/system-tools.js";
import { ingestedCorpus } from "../corpus.js";
import { withServer } from "../measure.js";
import { SCALE } from "../scale.js";

/** The whole browser, as users have it, and not the lighter shell of the tests. */
const BROWSER = { names: ["chromium", "chromium-browser", "google-chrome"], packages: ["chromium"] };
/** Left to itself, the whole browser also calls its maker's services. */
const LOOPBACK_ONLY = [
  "--disable-quic",
  "--no-proxy-server",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];
const SCHED = "include/linux/sched.h";
const LOADS = SCALE.repeats.pageLoad.runs;
const VIEWS = [
  ["the overview", "", [".tile", ".rows a"]],
  [`the graph of ${SCHED}`, `#file=${SCHED}`, [".canvas[aria-busy=false]", ".figures"]],
];

/** Runs in the page. Notes every task of over 50 ms, and the frame after all of some selectors first match. */
function watch(selectors) {
  window.longTasks = [];
  new PerformanceObserver((list) => {
    window.longTasks.push(...list.getEntries().map((task) => task.duration));
  }).observe({ type: "longtask" });
  window.drawnAt = new Promise((resolve) => {
    const look = () => {
      if (!selectors.every((selector) => document.querySelector(selector))) requestAnimationFrame(look);
      else requestAnimationFrame(() => resolve(performance.now()));
    };
    look();
  });
}

/** A page with an empty cache, and the milliseconds from its navigation until it was drawn. */
async function load(browser, address, selectors) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  await page.addInitScript(watch, selectors);
  await page.goto(address);
  return { page, milliseconds: await page.evaluate("window.drawnAt") };
}

async function settle(page) {
  // One answer may lead to another request.
  for (const pause of [200, 200, 300]) {
    await page.waitForFunction(() => !document.querySelector("[aria-busy=true]"));
    await page.waitForTimeout(pause);
  }
}

function clicksOn(page) {
  const within = (name) => page.getByRole("navigation", { name });
  const follow = (scope, name) => () => scope.getByRole("link", { name }).first().click();
  const button = (name) => () => page.getByRole("button", { name }).first().click();
  const tab = (name) => [`the ${name} tab`, follow(within("Views"), name)];
  /** Cytoscape keeps its instance on its container. */
  const canvas = (id) => async () => {
    const position = await page.locator(".canvas").evaluate((box, wanted) => {
      const element = box._cyreg.cy.getElementById(wanted);
      if (element.empty()) throw new Error(`the drawing has no ${wanted}`);
      box._cyreg.cy.center(element);
      return element.renderedPosition();
    }, id);
    await page.locator(".canvas").click({ position });
  };
  const pick = (name, text) => async () => {
    await page.getByRole("combobox", { name }).click();
    await page.keyboard.type(text);
    await page.keyboard.press("Enter");
    await page.getByRole("listbox").waitFor({ state: "hidden" });
  };
  return [
    [
      "a folder of the treemap",
      () =>
        page
          .getByTitle("include/: ")
          .first()
          .click({ position: { x: 9, y: 9 } }),
    ],
    ["searching for sched.h", pick("Find a file", SCHED)],
    ["selecting a file", canvas("includes:include/linux/pid.h")],
    ["expanding a file", canvas("includes:include/linux/pid.h\thandle")],
    ["opening a folder of includers", canvas("includedBy:1:kernel/")],
    ["100 more includers in the details", button(/^Show \d+ more/)],
    ...["2", "3", "All"].map((depth) => [`depth ${depth}`, follow(within("Depth"), depth)]),
    ["the other theme", button(/theme$/)],
    tab("Tree"),
    ["the included-by tree", follow(within("Direction"), "Included by")],
    tab("Folders"),
    ["opening include/", canvas("include/\thandle")],
    ["opening drivers/", canvas("drivers/\thandle")],
    [
      "the includes between two folders",
      follow(page.getByRole("region", { name: "Dependencies" }), /include/),
    ],
    tab("Why"),
    ["picking the including file", pick("Including file", "kernel/exit.c")],
    ["picking the included file", pick("Included file", "include/linux/kref.h")],
    tab("Headers"),
    tab("Includes"),
    ["sorting 50,000 includes", follow(page.getByRole("table"), "Units")],
    ["cutting an include", button(/^Cut/)],
    ["scrolling to the last include", () => page.locator(".table").evaluate((box) => box.scrollTo(0, 1e8))],
    tab("What if"),
    tab("Problems"),
    tab("Overview"),
  ];
}

export default async function run(report) {
  installLacking([BROWSER]);
  const flags = ["--store", ingestedCorpus("linux").store];
  const browser = await chromium.launch({
    executablePath: locate(BROWSER.names),
    args: ["--disable-gpu", ...LOOPBACK_ONLY],
  });
  try {
    await (await browser.newPage()).close();
    for (const [name, hash, selectors] of VIEWS) {
      await withServer(flags, async ({ url }) => {
        await setTimeout(SCALE.openingSeconds * 1000);
        const times = [];
        for (let count = 0; count <= LOADS; count++) {
          const { page, milliseconds } = await load(browser, url + hash, selectors);
          times.push(milliseconds);
          await page.close();
        }
        const [first, ...later] = times;
        report(`${name}: drawn, first load, ${SCALE.openingSeconds} s after the server started`, first, "ms");
        report(
          `${name}: drawn, median of later loads`,
          later.sort((left, right) => left - right)[LOADS >> 1],
          "ms",
        );
      });
    }
    await withServer(flags, async ({ url }) => {
      const { page } = await load(browser, url, VIEWS[0][2]);
      await settle(page);
      for (const [name, click] of clicksOn(page)) {
        await page.evaluate("longTasks.length = 0");
        await click();
        await settle(page);
        report(
          `longest task (0 is under 50 ms) after ${name}`,
          await page.evaluate("Math.max(0, ...longTasks)"),
          "ms",
        );
      }
    });
  } finally {
    await browser.close();
  }
}
