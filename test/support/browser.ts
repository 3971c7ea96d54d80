import { chromium } from "playwright-core";
import { tool } from "../../scripts/system-tools.js";

export function launchBrowser() {
  return chromium.launch({ executablePath: tool("chromium"), args: ["--disable-gpu", "--disable-quic"] });
}

/** Opens a page. `complaints` gathers its errors, and its requests to other hosts, which are refused. */
export async function openPage(browser, url, options = {}) {
  const context = await browser.newContext({ viewport: { width: 1280, height: 800 }, ...options });
  const page = await context.newPage();
  const complaints = [];
  page.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
  page.on("pageerror", (error) => complaints.push(error.message));
  await context.route(
    (target) => target.origin !== new URL(url).origin,
    (route) => {
      complaints.push(`asked for ${route.request().url()}`);
      return route.abort();
    },
  );
  await page.goto(url);
  return { page, complaints };
}
