// What the first release stored opens whole in every later one. See test/fixtures/v1/README.md.
import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { unitIds } from "../../graph/unit-set.ts";
import { ingest } from "../../ingest/ingest.ts";
import { root } from "../../scripts/project.js";
import { openStore } from "../../store/open.ts";
import { CONTENT } from "../fixtures/v1/content.ts";
import { includemap } from "../support/cli.ts";
import { cypher, neo4jProject } from "../support/neo4j.ts";
import { project } from "../support/project.ts";
import { SAMPLE } from "./contract.ts";

const FOLDER = join(root, "test/fixtures/v1");

function contentOf({ files, units, includes, diagnostics, ...rest }) {
  const listed = (record) => ({ ...record, units: unitIds(record.units) });
  return {
    ...rest,
    files: files.map(listed),
    units: units.map((unit) => ({ ...unit, source: files[unit.source].path })),
    includes: includes.map((edge) => ({
      ...listed(edge),
      from: files[edge.from].path,
      to: files[edge.to].path,
    })),
    diagnostics: diagnostics.map(listed),
  };
}

/** A later release may add fields. The questions go through what a store keeps besides the records. */
async function expectWhole(store) {
  const view = await store.view();
  const ids = (records) => records.map(({ id }) => id);
  expect(view.summary).toMatchObject({
    ...{ root: CONTENT.root, createdAt: CONTENT.createdAt, files: 10, headers: 8, missing: 2, includes: 9 },
    ...{ units: 72, ok: 70, partial: 1, failed: 1, skipped: 3 },
  });
  expect(ids(await view.filesEndingWith("stdint.h"))).toEqual([0, 6]);
  expect(ids(await view.selectFiles({ include: ["inc/**"], verdict: ["broken"] }))).toEqual([5]);
  expect(await view.unitsWithStatus("partial")).toEqual([70]);
  expect(await view.unitsCompiling([7, 9])).toEqual([[0], [71]]);
  expect(await view.reach([0], "includedBy", {})).toEqual([[3, 4, 6, 8]]);
  expect(await view.reach([8], "includes", { unit: 65 })).toEqual([[0, 3, 6, 9]]);
  expect(contentOf(await view.snapshot())).toMatchObject(CONTENT);
}

test("a version 1 snapshot opens whole", async () => {
  await expectWhole(await openStore({ store: FOLDER }));
});

test("a version 1 graph in Neo4j opens whole, and a save replaces it", async () => {
  const { store, reopen, project } = await neo4jProject();
  const generation = randomUUID();
  for (const statement of readFileSync(join(FOLDER, "graph.cypher"), "utf8").split(";\n").slice(0, -1)) {
    // Another test may be creating the same index.
    await cypher(statement, { project, generation }).catch(() => cypher(statement, { project, generation }));
  }
  await expectWhole(store);
  const writer = await reopen();
  await writer.save(SAMPLE);
  await writer.close();
  expect(await (await store.view()).snapshot()).toEqual(SAMPLE);
  expect(await cypher("MATCH (n {generation: $generation}) RETURN n", { generation })).toEqual([]);
});

test("a version 1 export is read whole", async () => {
  expect(contentOf(await ingest({ inputs: [join(FOLDER, "graph.json")] }))).toMatchObject(CONTENT);
});

test("an export still has every key and value of version 1", async () => {
  const { stdout } = await includemap(project(), "export", "--format", "json", "--store", FOLDER);
  expect(JSON.parse(stdout)).toMatchObject(JSON.parse(readFileSync(join(FOLDER, "graph.json"), "utf8")));
});
