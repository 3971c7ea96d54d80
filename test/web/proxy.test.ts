import { once } from "node:events";
import { createServer, request } from "node:http";
import { expect, onTestFinished, test } from "vitest";
import { cardNames, explore, soon } from "../support/explorer.ts";
import { snapshotOf } from "../support/generated-graph.ts";
import { servedSnapshot } from "../support/served-project.ts";

test("under a proxy's sub-path, GraphiQL leads through the form, and no other application gets the cookie", async () => {
  const served = await servedSnapshot(snapshotOf({ "a.c": ["a.c>a.h"] }), { INCLUDEMAP_TOKEN: "secret" });
  const elsewhere = [];
  const proxy = createServer((incoming, response) => {
    const [, path] = /^\/tools\/map\/(.*)/.exec(incoming.url) ?? [];
    if (path === undefined) {
      elsewhere.push([incoming.url, incoming.headers.cookie]);
      response.end("another application");
      return;
    }
    const { method, headers } = incoming;
    incoming.pipe(
      request(served.url + path, { method, headers }, (answer) =>
        answer.pipe(response.writeHead(answer.statusCode, answer.headers)),
      ),
    );
  });
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => proxy.close().closeAllConnections());
  const origin = `http://127.0.0.1:${proxy.address().port}`;

  const page = await explore(`${origin}/tools/map/graphql?query={graph{root}}`, {
    expected: /status of 401/,
  });
  await page.getByLabel("Token").fill("secret");
  await page.keyboard.press("Enter");
  await page.getByText("root").first().waitFor();
  await page.getByRole("button", { name: /Execute query/ }).click();
  await soon(() => page.getByRole("region", { name: "Result Window" }).textContent()).toContain("/project");
  await page.goto(`${origin}/tools/map/#file=a.c`);
  await soon(() => cardNames(page)).toEqual(["a.c", "a.h"]);
  for (const path of ["/", "/tools/wiki", "/tools/mapper"]) await page.goto(origin + path);
  expect(elsewhere).toContainEqual(["/tools/mapper", undefined]);
  expect(elsewhere.filter(([, cookie]) => cookie !== undefined)).toEqual([]);
});
