import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { openStore } from "../../store/open.ts";
import { exampleProject, includemap } from "../support/cli.ts";
import { project } from "../support/project.ts";
import { SAMPLE, storeContract } from "./contract.ts";

storeContract("embedded", async () => {
  const options = { store: join(project(), "store") };
  return { store: await openStore(options), reopen: () => openStore(options) };
});

test("a folder made for the store hides itself from git, and one that was there is not touched", async () => {
  const existing = project();
  await (await openStore({ store: existing })).save(SAMPLE);
  expect(readdirSync(existing)).toEqual(["graph.snapshot"]);
  await (await openStore({ store: join(existing, "new") })).save(SAMPLE);
  expect(readFileSync(join(existing, "new/.gitignore"), "utf8")).toBe("*\n");
});

test("a store that cannot be written says so, and an ingest does before it reads a unit", async () => {
  const belowFile = join(project({ file: "" }), "file/store");
  for (const folder of [belowFile, "/proc/includemap/store"]) {
    const store = await openStore({ store: folder });
    await expect(store.save(SAMPLE)).rejects.toMatchObject({ problem: { code: "store-not-written" } });
  }
  expect(await includemap(exampleProject(), "ingest", "--store", belowFile)).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/^error\[store-not-written\]/),
  });
});

test("where there is no graph, one in a folder below is pointed out", async () => {
  const root = project();
  await (await openStore({ store: join(root, "build/.includemap") })).save(SAMPLE);
  await expect((await openStore({ store: join(root, ".includemap") })).view()).rejects.toMatchObject({
    candidates: [`--store ${root}/build/.includemap`],
  });
});
