import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { openStore } from "../../store/open.ts";
import { project } from "../support/project.ts";
import { SAMPLE, storeContract } from "./contract.ts";

storeContract("embedded", async () => {
  const options = { store: join(project(), "store") };
  return { store: await openStore(options), reopen: () => openStore(options) };
});

test.each([
  ["cut short", (bytes) => bytes.subarray(0, -9), "damaged-store"],
  ["altered", (bytes) => bytes.fill("x", 100, 101), "damaged-store"],
  ["of another kind", () => Buffer.from("{}"), "damaged-store"],
  ["from a newer version", (bytes) => bytes.fill(99, 12, 13), "newer-format"],
])("a snapshot that is %s is refused", async (_, change, code) => {
  const folder = project();
  const store = await openStore({ store: folder });
  await store.save(SAMPLE);
  const path = join(folder, "graph.snapshot");
  writeFileSync(path, change(readFileSync(path)));
  await expect(store.view()).rejects.toMatchObject({ problem: { code } });
});

test("a folder made for the store hides itself from git, and one that was there is not touched", async () => {
  const existing = project();
  await (await openStore({ store: existing })).save(SAMPLE);
  expect(readdirSync(existing)).toEqual(["graph.snapshot"]);
  await (await openStore({ store: join(existing, "new") })).save(SAMPLE);
  expect(readFileSync(join(existing, "new/.gitignore"), "utf8")).toBe("*\n");
});

test("a store that cannot be written says so", async () => {
  const store = await openStore({ store: join(project({ file: "" }), "file/store") });
  await expect(store.save(SAMPLE)).rejects.toMatchObject({ problem: { code: "store-not-written" } });
});
