import { beforeAll, expect, test } from "vitest";
import { complaintsOf, launchProfile } from "../support/browser.ts";
import { BUILT_CLI, exampleProject, startServer } from "../support/cli.ts";
import { cardNames, soon } from "../support/explorer.ts";
import { project } from "../support/project.ts";

let url;
beforeAll(async () => {
  ({ url } = await startServer([...BUILT_CLI, ".", "--root", "."], { cwd: exampleProject() }));
});

test("the page opens after a reload, in a second tab, and after the browser has been closed", async () => {
  const profile = project();
  const drawsTheGraph = (page) =>
    soon(() => cardNames(page)).toEqual(["include/station/hal/bus.h", "include/station/hal/simulator.h"]);
  for (const _visit of ["first", "later"]) {
    const browser = await launchProfile(profile);
    try {
      const complaints = complaintsOf(browser, url);
      for (const page of [await browser.newPage(), await browser.newPage()]) {
        await page.goto(`${url}#file=simulator.h`);
        await drawsTheGraph(page);
        await page.reload();
        await drawsTheGraph(page);
        // Only headers came over the wire, which shows that the cache is in use.
        const [{ transferSize }] = await page.evaluate(() =>
          performance.getEntriesByType("navigation").map((entry) => entry.toJSON()),
        );
        expect(transferSize).toBeLessThanOrEqual(300);
      }
      expect(complaints).toEqual([]);
    } finally {
      await browser.close();
    }
  }
});
