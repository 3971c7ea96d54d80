// A small project whose versions have different graphs, in a store of either kind, with a temporary folder of its own.

import { closeSync, constants, existsSync, openSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect } from "vitest";
import { tool } from "../../scripts/system-tools.js";
import { openStore } from "../../store/open.ts";
import { restartingIfReplaced } from "../../store/replaced.ts";
import { BUILT_CLI, start } from "../support/cli.ts";
import { generationsOf, neo4jProject } from "../support/neo4j.ts";
import { processesWith } from "../support/processes.ts";
import { database, edgesOf, mustRun, project, write } from "../support/project.ts";
import { relayTo } from "../support/relay.ts";

export const STORES = ["embedded", "neo4j"];

/** A header is missing, so that gcc needs a temporary folder. */
const sourcesOf = (version) => ({
  "a.c": `#include "v${version}.h"\n`,
  "b.c": `#include "gone.h"\n#include "v${version}.h"\n`,
  [`v${version}.h`]: '#include "common.h"\n',
});

export const graphOf = (version) => [
  `a.c:1 -> v${version}.h`,
  "b.c:1 -> gone.h",
  `b.c:2 -> v${version}.h`,
  `v${version}.h:1 -> common.h`,
];

const releases = [];
afterAll(() => {
  for (const release of releases) release();
});

/** Version 0 is in service. The command line reaches Neo4j through `relay`. */
export async function inService(kind = "embedded", variables = {}) {
  const root = project({ ...sourcesOf(0), "common.h": "" });
  const aside = project({ "tmp/.keep": "" });
  const [tmp, pipe, hang] = ["tmp", "pipe.c", "hang"].map((name) => join(aside, name));
  mustRun(aside, "mkfifo", pipe);
  write(aside, {
    gcc: { script: `[ -e ${hang} ] && [ -d ${tmp}/*/ ] && exec gcc -E ${pipe}\nexec gcc "$@"` },
  });
  database(root, [`${aside}/gcc -c a.c`, `${aside}/gcc -c b.c`]);

  const neo4j = kind === "neo4j" ? await neo4jProject() : undefined;
  const relay = neo4j && (await relayTo(neo4j.options.store));
  const folder = neo4j?.env.XDG_CACHE_HOME ?? join(aside, "store");
  const env = { ...neo4j?.env, INCLUDEMAP_STORE: relay?.uri ?? folder, TMPDIR: tmp, ...variables };
  const store = neo4j?.store ?? (await openStore({ store: folder }));
  const setting = {
    ...{ root, aside, folder, env, store, relay },
    edit: (version) => write(root, sourcesOf(version)),
    /** `before` is a command that runs ours. */
    start: (words, before = [], more = {}) =>
      start([...before, ...BUILT_CLI, ...words], { cwd: root, env: { ...env, ...more } }),
    run: (...words) => setting.start(words).ended,
    graph: () => restartingIfReplaced(async () => edgesOf(await (await store.view()).snapshot())),

    /** From now on, a real gcc that starts while there is a temporary folder waits for ever. */
    hang: () => write(aside, { hang: "" }),
    /** The driver and the compiler proper of each. */
    hanging: () => processesWith(pipe),
    release() {
      rmSync(hang, { force: true });
      // Opening the pipe lets its readers go on.
      if (existsSync(pipe)) closeSync(openSync(pipe, constants.O_RDWR));
    },

    /** Drafts, temporary files, and generations but the one in service. */
    async leftovers() {
      const generations = neo4j === undefined ? [] : await generationsOf(neo4j.project);
      const { generation } = await store.view();
      return [
        ...readdirSync(tmp).filter((name) => name !== ".keep"),
        ...readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".tmp")),
        ...generations.filter((id) => id !== generation),
      ];
    },
    /** The next ingest gives this version, and leaves nothing else. */
    async expectRecovery(version) {
      const { code, stderr } = await setting.run("ingest");
      expect(code, stderr).toBe(0);
      expect([await setting.graph(), await setting.leftovers()]).toEqual([graphOf(version), []]);
    },
  };
  releases.push(setting.release);
  await setting.expectRecovery(0);
  return setting;
}

/** A command under which ours meets a fault at its first system call of some names, as in strace's `--inject`. */
export function injecting(calls, fault) {
  const flags = [
    "-f",
    "-b",
    "execve",
    "-qq",
    "-o",
    "/dev/null",
    "-E",
    "UV_THREADPOOL_SIZE=1",
    "-E",
    "UV_USE_IO_URING=0",
  ];
  return [tool("strace"), ...flags, `--trace=${calls}`, `--inject=${calls}:${fault}:when=1`];
}
