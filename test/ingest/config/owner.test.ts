import { expect, test, vi } from "vitest";
import { loadConfig } from "../../../ingest/config/file.ts";
import { project } from "../../support/project.ts";

// Only root can give a file away, so the owner of a file named includemap.yml is made up.
vi.mock("node:fs", async (original) => {
  const fs = await original();
  const lstatSync = (path, ...rest) =>
    Object.assign(fs.lstatSync(path, ...rest), String(path).endsWith("/includemap.yml") && { uid: 54_321 });
  return { ...fs, lstatSync };
});

function startBelow(name) {
  const top = project({ [name]: "jobs: 3\n", "app/a.c": "" });
  vi.spyOn(process, "cwd").mockReturnValue(`${top}/app`);
  return `${top}/${name}`;
}

test("another user's config above the project is refused, unless it is named", async () => {
  const path = startBelow("includemap.yml");
  await expect(loadConfig()).rejects.toMatchObject({ problem: { code: "foreign-config" } });
  expect((await loadConfig(path)).config).toEqual({ jobs: 3 });
});

test("the config of the checkout's owner is taken, whoever runs the command", async () => {
  startBelow("includemap.yaml");
  vi.spyOn(process, "getuid").mockReturnValue(12_345);
  expect((await loadConfig()).config).toEqual({ jobs: 3 });
});
