import { chromium } from "playwright-core";
import { tool } from "../../scripts/system-tools.js";

/**
 * As near to a user's browser as Playwright gets. Its defaults hide the scroll bars, allow every pop-up, and lift the
 * limit on how fast a page may change its history. `route` would turn the cache off, so no test here uses it.
 */
const LAUNCH = {
  executablePath: tool("chromium"),
  args: ["--disable-gpu", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
  ignoreDefaultArgs: ["--hide-scrollbars", "--disable-popup-blocking", "--disable-ipc-flooding-protection"],
};
const WINDOW = { viewport: { width: 1280, height: 800 } };

export function launchBrowser() {
  return chromium.launch(LAUNCH);
}

/** A browser that keeps its cache and its cookies in a folder, as a user's does. */
export function launchProfile(folder) {
  return chromium.launchPersistentContext(folder, { ...LAUNCH, ...WINDOW });
}

/** Gathers the errors of a context's pages, and their requests to other origins. */
export function complaintsOf(context, url) {
  const complaints = [];
  context.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
  context.on("weberror", (error) => complaints.push(error.error().message));
  context.on("request", (request) => {
    const { protocol, origin } = new URL(request.url());
    if (protocol !== "data:" && origin !== new URL(url).origin) complaints.push(`asked for ${request.url()}`);
  });
  return complaints;
}

/** Opens a page and reloads it, so that every test runs on what the browser has cached. */
export async function openPage(browser, url, options = {}) {
  const context = await browser.newContext({ ...WINDOW, ...options });
  const complaints = complaintsOf(context, url);
  const page = await context.newPage();
  await page.goto(url);
  await page.reload();
  return { page, complaints };
}
