// Each page's code blocks run in order, in a copy of the example project that is committed, configured and ingested.
// The tutorial starts as its reader does, in a clone and with nothing set up.
import { cpSync, existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { join as shellJoin } from "shlex";
import { beforeAll, describe, expect, test } from "vitest";
import { root } from "../../scripts/project.js";
import { tool } from "../../scripts/system-tools.js";
import { openStore } from "../../store/open.ts";
import { exampleProject, includemap, start } from "../support/cli.ts";
import { commitAll } from "../support/git.ts";
import { neo4jProject } from "../support/neo4j.ts";
import { mustRun, project, write } from "../support/project.ts";
import { serveStore } from "../support/server.ts";
import { PAGES } from "./pages.ts";

/** The tests of test/platforms/ run the ways to install and to start Neo4j. Docker needs an engine. */
const NOT_RUN = /^(npm|docker) .*$/gm;

const MSBUILD_LOG = String.raw`Project "C:\work\app\station.vcxproj" on node 1 (default targets).
ClCompile:
  C:\Tools\CL.exe /c /Iinclude /FIstation\config.h src\log.c
`;

const programs = project({
  includemap: {
    script: `exec ${shellJoin([process.execPath, join(root, "test/docs/until-ready.js")])} "$@"`,
  },
  "clang-tidy": { link: tool("clangTidy") },
  "clang-cl": { link: tool("clangCl") },
});

async function stage(blocks) {
  const cwd = exampleProject();
  write(cwd, {
    "msbuild.log": MSBUILD_LOG,
    ".gitignore": "/build\n/node_modules\n",
    "node_modules/includemap": { link: root },
  });
  commitAll(cwd);
  mustRun(cwd, "git", "update-ref", "refs/remotes/origin/main", "HEAD");
  mustRun(cwd, "cmake", "-B", "build");
  await includemap(cwd, "ingest", "compile_commands.json");
  const server = await serveStore(await openStore({ store: join(cwd, ".includemap") }));
  const neo4j = blocks.some(({ code }) => code.includes("bolt://")) ? await neo4jProject() : undefined;
  const { INCLUDEMAP_STORE, INCLUDEMAP_PROJECT, ...login } = neo4j?.env ?? {};
  const cache = project();
  const shell = (code) => {
    const script = code
      .replace(/(bolt|neo4j)(\+\w+)?:\/\/[\w.:-]+/g, INCLUDEMAP_STORE)
      .replace(/(?<=project[ =])app\b/g, INCLUDEMAP_PROJECT);
    return bash(script, { cwd, server, env: { ...login, XDG_CACHE_HOME: cache } });
  };
  return { cwd, server, shell };
}

/** The tutorial's blocks share one terminal, so a `cd` holds for those after it. */
async function stageTutorial() {
  const clone = project();
  cpSync(join(root, "examples"), join(clone, "examples"), { recursive: true });
  const home = project({ "last-folder": clone });
  const server = await serveStore(await openStore({ store: join(home, "weather-station/.includemap") }));
  const shell = (code) => {
    const cwd = readFileSync(join(home, "last-folder"), "utf8");
    return bash(`${code}\nprintf %s "$PWD" > ~/last-folder`, { cwd, server, env: { HOME: home } });
  };
  return { server, shell };
}

function bash(code, { cwd, server, env }) {
  const script = code.replace(NOT_RUN, "").replace(/https?:\/\/[^/\s"']+\//g, server.url);
  const PATH = programs + delimiter + process.env.PATH;
  return start(["bash", "-e", "-o", "pipefail", "-c", script], { cwd, env: { ...env, PATH } }).ended;
}

const expectSuccess = (result) => expect(result.code, result.stderr).toBe(0);

const RUNNERS = {
  sh: async (code, { shell }) => expectSuccess(await shell(code)),
  /** Commands after `$ `, and what they print. `…` alone on a line stands for any lines, and within one for any text. */
  async console(code, { shell }) {
    for (const step of code.split(/^\$ /m).slice(1)) {
      const [command, ...lines] = step.trimEnd().split("\n");
      const result = await shell(`{ ${command}\n} 2>&1`);
      const literal = (line) => line.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&").replaceAll("…", ".*");
      const pattern = lines.map((line) => (line === "…" ? "(.*\n)*" : `${literal(line)}\n`)).join("");
      expect(result.stdout).toMatch(new RegExp(`^${pattern}$`));
      expectSuccess(result);
    }
  },
  graphql: async (code, { server }) => expect(await server.data(code)).toBeTypeOf("object"),
  /** It is the config file for the rest of the page. */
  async yaml(code, { cwd }) {
    write(cwd, { "includemap.yaml": code });
    expectSuccess(await includemap(cwd, "config"));
  },
  async js(code, { cwd }) {
    write(cwd, { "example.mjs": code });
    const result = await start([process.execPath, "example.mjs"], { cwd }).ended;
    expectSuccess(result);
    expect(result.stdout).not.toBe("");
  },
  /** An export. */
  async json(code, { cwd }) {
    write(cwd, { "example.json": code });
    expectSuccess(await includemap(cwd, "ingest", "example.json", "--store", project()));
  },
  /** Each step of a diagram names a folder of the source, or a file in one. */
  mermaid(code) {
    const named = code.match(/\b[a-z]+\/[a-z]+\b/g);
    expect(named.filter((path) => !["", ".ts"].some((end) => existsSync(join(root, path + end))))).toEqual(
      [],
    );
  },
  "": (code) =>
    expect(code, "a command belongs in a block of sh or console").not.toMatch(/^(\$ )?includemap /m),
};

// test/store/neo4j/recipes.test.ts runs the Cypher.
const runnable = PAGES.map(({ path, blocks }) => [
  path,
  blocks.filter(({ language }) => language !== "cypher"),
]);

describe.each(runnable.filter(([, blocks]) => blocks.length > 0))("%s", (path, blocks) => {
  let staged;
  beforeAll(async () => {
    staged = await (path === "docs/tutorial.md" ? stageTutorial() : stage(blocks));
  });
  test.each(blocks)("the $language block at line $line", ({ language, code }) =>
    RUNNERS[language](code, staged),
  );
});
