// No question reads what is outside the graph, whatever the request or the graph says.
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { snapshotOfDocument } from "../../ingest/inputs/exports/read-document.ts";
import { commitAll } from "../support/git.ts";
import { mustRun, project, treeState, write } from "../support/project.ts";
import { serveSnapshot } from "../support/server.ts";

const SOURCE = '#if SECRET\n#include "gone.h"\n#endif\n';
const SETTINGS = "#if SECRET\n# include the keys below\n#endif\n";

let top;
let server;
beforeAll(async () => {
  top = project({
    "root/own.c": SOURCE,
    "root/settings": SETTINGS,
    "root/other.c": SOURCE.replace("gone", "other"),
    "root/link.c": { link: "../away/secret.c" },
    "root/linked": { link: "../away" },
    "root/spare.h": "",
    "away/secret.c": SOURCE,
    "away/system.h": SOURCE,
    "away/settings": SETTINGS,
    "away/gone.h": "",
  });
  mustRun(top, "mkfifo", "root/pipe.c");
  const sizes = {
    ...Object.fromEntries(
      ["own.c", "link.c", "linked/secret.c", "../away/secret.c", "other.c", "pipe.c"].map((path) => [
        path,
        SOURCE.length,
      ]),
    ),
    settings: SETTINGS.length,
    [`${top}/away/settings`]: SETTINGS.length,
    [`${top}/away/system.h`]: SOURCE.length,
    [`${top}/away/secret.c`]: 1,
    "/dev/zero": 0,
  };
  const paths = Object.keys(sizes);
  const exported = {
    formatVersion: 1,
    root: join(top, "root"),
    files: [...paths.map((path) => ({ path, bytes: sizes[path] })), { path: "gone.h", missing: true }],
    units: paths.map((source, id) => ({ id, source })),
    includes: paths.map((from, id) => ({ from, to: "gone.h", line: 2, units: [id] })),
  };
  server = await serveSnapshot(snapshotOfDocument(exported, "an export from elsewhere"));
});

test("text comes only from files that are what the graph says", async () => {
  const { file } = await server.data(`{ file(path: "gone.h") { whyMissing { requests { nodes {
    include { from { path } excerpt { lines } } conditions { directives } } } } } }`);
  const { nodes } = file.whyMissing.requests;
  const readBy = (isRead) => nodes.filter(isRead).map(({ include }) => include.from.path);
  expect(nodes).toHaveLength(11);
  expect(readBy(({ include }) => include.excerpt !== null)).toEqual([`${top}/away/system.h`, "own.c"]);
  expect(readBy(({ conditions }) => conditions.length > 0)).toEqual([`${top}/away/system.h`, "own.c"]);
});

test("listings follow no link out of the root, and no glob does", async () => {
  expect(
    await server.data(`{ unusedHeaders { nodes } up: unusedHeaders(filter: { include: ["../**", "/**"] }) { nodes }
      missingHeaders { nodes { matches { path } } } }`),
  ).toEqual({
    unusedHeaders: { nodes: ["spare.h"] },
    up: { nodes: [] },
    missingHeaders: { nodes: [{ matches: [] }] },
  });
});

test("a name in a request is looked up in the graph, and never on the disk", async () => {
  for (const path of ["../away/gone.h", `${top}/away/gone.h`, "spare.h"]) {
    expect((await server.error(`{ file(path: "${path}") { path } }`)).code).toBe("unknown-file");
    expect((await fetch(`${server.url}export?file=${path}`)).status).toBe(400);
  }
});

test("`since` is only ever a commit, and tells of no change outside the root", async () => {
  commitAll(top);
  write(top, { "away/new.txt": "", "away/secret.c": "", "root/new.txt": "" });
  const before = treeState(top);
  const since = (since) =>
    server.ask("query ($since: String) { affected(since: $since) { unknown } }", { since });
  for (const reference of [
    `--output=${top}/written`,
    "HEAD:away/secret.c",
    "HEAD -- away",
    "$(touch written)",
    "HEAD\0",
    "",
  ]) {
    expect((await since(reference)).errors[0].extensions.code).toBe("unknown-reference");
  }
  expect(await since("HEAD")).toEqual({ data: { affected: { unknown: ["new.txt"] } } });
  expect(treeState(top)).toEqual(before);
});
