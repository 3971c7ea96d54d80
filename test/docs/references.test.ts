import { existsSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, test } from "vitest";
import { createProgram } from "../../cli/program.ts";
import { root } from "../../scripts/project.js";
import { PAGES } from "./pages.ts";

/** As GitHub makes them. */
function anchorsOf(path) {
  const headings = PAGES.find((page) => page.path === path).prose.matchAll(/^#+ (.*)$/gm);
  return [...headings].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );
}

test("every link leads to a file, and to a heading if it names one", () => {
  const links = PAGES.flatMap(({ path, prose }) =>
    [...prose.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].map(([, file, anchor]) => ({
      from: path,
      to: file === "" ? path : posix.join(posix.dirname(path), file),
      anchor,
    })),
  );
  expect(links.length).toBeGreaterThan(50);
  expect(
    links.filter(
      ({ to, anchor }) => !existsSync(join(root, to)) || (anchor && !anchorsOf(to).includes(anchor)),
    ),
  ).toEqual([]);
});

test("every source file that the manual names is there", () => {
  const named = PAGES.flatMap(({ prose }) => [
    ...prose.matchAll(
      /`((?:schema|base|graph|toolchain|ingest|refactor|store|queries|library|server|cli|web|scripts|bench|test)\/[a-z0-9./-]*)`/g,
    ),
  ]).map(([, path]) => path);
  expect(named.length).toBeGreaterThan(20);
  expect(named.filter((path) => !existsSync(join(root, path)))).toEqual([]);
});

test("the README lists every page, and the page on the command line every command", () => {
  const proseOf = (path) => PAGES.find((page) => page.path === path).prose;
  for (const { path } of PAGES.slice(1)) {
    if (path.startsWith("docs/")) expect(proseOf("README.md")).toContain(`(${path})`);
  }
  for (const command of createProgram().commands) {
    expect(proseOf("docs/cli.md")).toMatch(new RegExp(`\`${command.name()}[ \`]`));
  }
});
