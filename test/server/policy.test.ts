import { beforeAll, expect, test } from "vitest";
import { SAMPLE } from "../store/contract.ts";
import { explore, settled, soon } from "../support/explorer.ts";
import { serveSnapshot } from "../support/server.ts";

let url;
beforeAll(async () => {
  ({ url } = await serveSnapshot(SAMPLE));
});

const runsInjectedScript = (page) =>
  page.evaluate(() => {
    document.body.append(
      Object.assign(document.createElement("script"), { textContent: "window.injected = true" }),
    );
    return "injected" in window;
  });
const INLINE_SCRIPT = /inline script/i;

test("the page works under its policy, which stops an injected script", async () => {
  const page = await explore(`${url}#file=inc/a.h`, { expected: INLINE_SCRIPT });
  await page.locator(".canvas[aria-busy=false]").waitFor();
  await settled(page);
  expect(await runsInjectedScript(page)).toBe(false);
});

test("GraphiQL runs a query, and its workers find a mistake, under a policy that stops an injected script", async () => {
  const page = await explore(`${url}graphql?query={graph{root}}`, { expected: INLINE_SCRIPT });
  await page.getByText("root").first().waitFor();
  await page.getByRole("button", { name: /Execute query/ }).click();
  await soon(() => page.getByRole("region", { name: "Result Window" }).textContent()).toContain(SAMPLE.root);
  await page.getByText("root").first().click();
  await page.keyboard.type("x");
  await page.locator(".squiggly-error").first().waitFor({ state: "attached", timeout: 120_000 });
  expect(await runsInjectedScript(page)).toBe(false);
});
