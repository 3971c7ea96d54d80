import { dirname } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { openGraph, openStore, update } from "../../library/index.ts";
import { database, mustRun, project } from "../support/project.ts";

let root;
let planned;
beforeAll(async () => {
  const files = { "src/a.c": '#include "a.h"\n#include <config.h>\n', "src/a.h": "", "config.h": "" };
  const top = project(Object.fromEntries(Object.entries(files).map(([path, text]) => [`app/${path}`, text])));
  root = `${top}/app`;
  mustRun(root, "mkfifo", "pipe.h");
  const store = await openStore({ store: project() });
  await update(store, { inputs: [database(root, ["gcc -nostdinc -c src/a.c"])], root });
  const graph = await openGraph(store, { workingFolder: root });
  planned = async (paths) =>
    (await graph.plan({ paths })).flatMap(({ headers }) => headers.map(({ path }) => path));
});

test("a header on disk is chosen even if a unit asked for its name and did not find it", async () => {
  expect(await planned(undefined)).toEqual(["config.h", "src/a.h"]);
});

test("a folder above the root holds all of the project's headers", async () => {
  expect(await planned([dirname(root)])).toEqual(["config.h", "src/a.h"]);
});

test("a named pipe is no header", async () => {
  await expect(planned(["pipe.h"])).rejects.toMatchObject({ problem: { code: "unknown-file" } });
});
