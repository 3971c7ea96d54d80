import { cpSync, existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { root } from "../../scripts/project.js";
import { launchBrowser, openPage } from "../support/browser.ts";
import { exampleProject, start, startServer } from "../support/cli.ts";
import { commitAll } from "../support/git.ts";
import { mustRun, project, write } from "../support/project.ts";

const SLOW = { timeout: 600_000 };
const env = { npm_config_prefer_offline: "true", npm_config_loglevel: "warn" };

/** A repository with the working tree's files and nothing built. */
let repository;
beforeAll(() => {
  repository = project();
  const names = mustRun(root, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split(
    "\0",
  );
  for (const name of names.filter((it) => it && existsSync(join(root, it))))
    cpSync(join(root, name), join(repository, name));
  commitAll(repository);
});

async function expectTheMainJob(url) {
  const browser = await launchBrowser();
  try {
    const { page, complaints } = await openPage(browser, `${url}#file=crc16.h`);
    await page.getByRole("link", { name: "src/net/frame.c" }).first().waitFor();
    await page.locator("canvas").first().waitFor();
    expect(complaints).toEqual([]);
  } finally {
    await browser.close();
  }
}

async function expectToInstallAndRun(source) {
  const home = project({ "package.json": "{}" });
  const { code, stderr } = await start(["npm", "install", source], { cwd: home, env }).ended;
  expect({ code, stderr }).toMatchObject({
    code: 0,
    stderr: expect.not.stringMatching(/EBADENGINE|deprecated/),
  });
  const { url } = await startServer([`${home}/node_modules/.bin/includemap`, exampleProject()], {
    cwd: home,
  });
  await expectTheMainJob(url);
}

test("an install from a git URL runs the main job", SLOW, () =>
  expectToInstallAndRun(`git+file://${repository}`),
);

test(
  "`npm run example` runs on a fresh clone, and the tarball packed there runs the main job",
  SLOW,
  async () => {
    const clone = project();
    mustRun(clone, "git", "clone", "-q", repository, ".");
    await expectTheMainJob((await startServer(["npm", "run", "example", "--"], { cwd: clone, env })).url);
    const { lines } = await start(["npm", "pack"], { cwd: clone, env }).ended;
    await expectToInstallAndRun(join(clone, lines.at(-1)));
  },
);

test("the README's global install works, upgrades itself, and outlives the clone", SLOW, async () => {
  const [clone, prefix] = [project(), project()];
  mustRun(clone, "git", "clone", "-q", repository, ".");
  const [command] = /^npm install --global[^#\n]*/m.exec(readFileSync(join(root, "README.md"), "utf8"));
  expect(command).toContain("git+file:");
  for (const edition of ["first", "second"]) {
    write(clone, { "docs/edition": edition });
    commitAll(clone);
    const words = ["sh", "-c", `${command} --prefix "$0"`, prefix];
    const { code, stderr } = await start(words, { cwd: clone, env }).ended;
    expect({ code, stderr }).toMatchObject({ code: 0, stderr: expect.not.stringContaining("TAR_ENTRY") });
    expect(readFileSync(join(prefix, "lib/node_modules/includemap/docs/edition"), "utf8")).toBe(edition);
  }
  rmSync(clone, { recursive: true });
  const { url } = await startServer([`${prefix}/bin/includemap`, exampleProject()], { cwd: project() });
  await expectTheMainJob(url);
});

test("a global install from the folder of a fresh clone outlives it too", SLOW, async () => {
  const [clone, prefix] = [project(), project()];
  mustRun(clone, "git", "clone", "-q", repository, ".");
  const words = ["npm", "install", "--global", "--install-links", ".", "--prefix", prefix];
  const { code, stderr } = await start(words, { cwd: clone, env }).ended;
  expect(code, stderr).toBe(0);
  rmSync(clone, { recursive: true });
  const { url } = await startServer([`${prefix}/bin/includemap`, exampleProject()], { cwd: project() });
  await expectTheMainJob(url);
});
