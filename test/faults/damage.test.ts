import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { decode, encode } from "@msgpack/msgpack";
import fc from "fast-check";
import { expect, test } from "vitest";
import { readCacheFile, writeCacheFile } from "../../base/host/cache-file.ts";
import { fixesFor, patchBytes } from "../../graph/checks.ts";
import { mergeSnapshots } from "../../graph/merge.ts";
import { questionsOf } from "../../library/graph.ts";
import { decodeSnapshot, encodeSnapshot } from "../../store/embedded/snapshot-file.ts";
import { SAMPLE } from "../store/contract.ts";
import { cypher, neo4jProject } from "../support/neo4j.ts";
import { project } from "../support/project.ts";
import { graphOf, inService } from "./setting.ts";

const numRuns = Number(process.env.RUNS ?? 1000);
const GOOD = encodeSnapshot({ ...SAMPLE, shards: { indexes: [1], count: 2 } });
const BODY = GOOD.subarray(48);

const changed = (bytes, at, change = 1) => Buffer.from(bytes).fill(bytes[at] ^ change, at, at + 1);
const withChecksum = (body) =>
  Buffer.concat([GOOD.subarray(0, 16), createHash("sha256").update(body).digest(), body]);

test("a snapshot that is damaged or too new stops a question with a clear message, and an ingest replaces it", async () => {
  const { folder, run, expectRecovery } = await inService();
  const path = `${folder}/graph.snapshot`;
  const good = readFileSync(path);
  for (const [bytes, message] of [
    [changed(good, 12, 3), /^error\[newer-format\].*format 2.*upgrade/s],
    [good.subarray(0, -9), /^error\[damaged-store\].*cut short.*includemap ingest/s],
  ]) {
    writeFileSync(path, bytes);
    expect(await run("who", "common.h")).toMatchObject({
      code: 2,
      stdout: "",
      stderr: expect.stringMatching(message),
    });
  }
  await expectRecovery(0);
});

test("a cache that is damaged or of another version costs a note and time", async () => {
  const { folder, edit, run, graph } = await inService();
  await run("check", "common.h");
  const damage = (name, change) =>
    writeFileSync(`${folder}/${name}`, change(readFileSync(`${folder}/${name}`)));
  damage("check.cache", (bytes) => bytes.subarray(0, -5));
  expect(await run("check", "common.h")).toMatchObject({
    code: 0,
    stderr: expect.stringMatching(/cache-not-read.*cut short/),
  });
  damage("ingest.cache", (bytes) => changed(bytes, "includemap cache ".length));
  edit(1);
  expect((await run("ingest")).stderr).toMatch(/cache-not-read.*another version/);
  expect(await graph()).toEqual(graphOf(1));
});

test("a snapshot is refused wherever it is cut, and whichever byte is changed", () => {
  for (let at = 0; at < GOOD.length; at++) {
    for (const bytes of [GOOD.subarray(0, at), changed(GOOD, at)])
      expect(() => decodeSnapshot(bytes, "it")).toThrow(/^(cannot read it|it has format)/);
  }
});

test("so is a cache", async () => {
  const path = `${project()}/some.cache`;
  await writeCacheFile(path, { answer: 42 }, expect.unreachable);
  expect(await readCacheFile(path, expect.unreachable)).toEqual({ answer: 42 });
  const good = readFileSync(path);
  for (const bytes of [...good.keys()].flatMap((at) => [good.subarray(0, at), changed(good, at)])) {
    writeFileSync(path, bytes);
    const codes = [];
    expect([await readCacheFile(path, ({ code }) => codes.push(code)), codes]).toEqual([
      undefined,
      ["cache-not-read"],
    ]);
  }
});

/** A forged file may well be the snapshot of another graph. Then all of it must be usable. */
async function expectRefusedOrSound(body) {
  let view;
  try {
    view = decodeSnapshot(withChecksum(body), "it");
  } catch (error) {
    expect(error.problem?.code, error.stack).toBe("damaged-store");
    return;
  }
  const snapshot = await view.snapshot();
  const ids = snapshot.files.map(({ id }) => id);
  const questions = questionsOf(view);
  await Promise.all([
    view.reach(ids, "includedBy", {}),
    view.unitsCompiling(ids),
    view.selectFiles({ include: ["*.h"] }),
  ]);
  await Promise.all([questions.fileCosts({}), questions.includeCosts({}), questions.cycles({})]);
  for (const format of ["json", "dot"]) [...(await questions.export(format, {}))].join("");
  fixesFor(snapshot.checks, ["inc/a.h"]).map(patchBytes);
  mergeSnapshots([snapshot, SAMPLE]);
  expect(await decodeSnapshot(encodeSnapshot(snapshot), "it").snapshot()).toMatchObject({
    files: snapshot.files,
  });
}

const EDGE_NUMBERS = fc.constantFrom(0, 1, 2, 3, 4, 7, 8, 16, 31, 32, 2 ** 27, 2 ** 31, 2 ** 32 - 1);
const JSON_KEYS = ["strings", "details"];

/** Every [holder, key] in a tree. */
const placesIn = (tree) =>
  typeof tree !== "object" || tree === null || ArrayBuffer.isView(tree)
    ? []
    : Object.keys(tree).flatMap((key) => [[tree, key], ...placesIn(tree[key])]);

function forged(change) {
  const stored = decode(Buffer.from(BODY));
  for (const key of JSON_KEYS) stored[key] = JSON.parse(stored[key]);
  change(placesIn(stored));
  for (const key of JSON_KEYS) stored[key] = JSON.stringify(stored[key]);
  return encode(stored);
}

test("forged ids and column lengths under a true checksum crash nothing", async () => {
  const edit = fc.tuple(
    fc.noBias(fc.nat()),
    fc.noBias(fc.nat()),
    EDGE_NUMBERS,
    fc.constantFrom(0, 0, 0, 0, -4, -1, 4),
  );
  await fc.assert(
    fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 2 }), (edits) =>
      expectRefusedOrSound(
        forged((places) => {
          const columns = places.filter(([holder, key]) => ArrayBuffer.isView(holder[key]));
          for (const [pick, at, number, growth] of edits) {
            const [holder, key] = columns[pick % columns.length];
            const bytes = Buffer.concat([holder[key]], Math.max(0, holder[key].length + growth));
            if (growth === 0 && bytes.length >= 4)
              bytes.writeUInt32LE(number, 4 * (at % (bytes.length >> 2)));
            holder[key] = bytes;
          }
        }),
      ),
    ),
    { numRuns },
  );
});

test("values of the wrong kind under a true checksum crash nothing", async () => {
  const value = fc.oneof(
    fc.constantFrom(undefined, null, -1, 0.5, "", [], {}, [null]),
    EDGE_NUMBERS,
    fc.jsonValue(),
  );
  await fc.assert(
    fc.asyncProperty(fc.noBias(fc.nat()), value, (pick, replacement) =>
      expectRefusedOrSound(
        forged((places) => {
          const [holder, key] = places[pick % places.length];
          holder[key] = replacement;
        }),
      ),
    ),
    { numRuns },
  );
});

test("forged bytes and huge sizes under a true checksum crash nothing", async () => {
  // MessagePack's headings for a list, a map, a string, bytes and an extension, each with a 32-bit size.
  const heading = fc
    .tuple(fc.constantFrom(0xdd, 0xdf, 0xdb, 0xc6, 0xc9), EDGE_NUMBERS)
    .map(([type, size]) => {
      const bytes = Buffer.alloc(5, type);
      bytes.writeUInt32BE(size, 1);
      return bytes;
    });
  const piece = fc.oneof(heading, fc.uint8Array({ minLength: 1, maxLength: 4 }));
  await fc.assert(
    fc.asyncProperty(fc.noBias(fc.nat(BODY.length)), piece, (at, bytes) =>
      expectRefusedOrSound(Buffer.concat([BODY.subarray(0, at), bytes, BODY.subarray(at + bytes.length)])),
    ),
    { numRuns },
  );
  // Maps within maps, and lists within lists that each claim 65,535 items, which would come to 50 GB.
  for (const opening of ["81a161", "dcffff"])
    await expectRefusedOrSound(Buffer.from(`${opening.repeat(100_000)}00`, "hex"));
});

test.each([
  [
    "is from a newer version",
    "MATCH (n:IncludemapGeneration {project: $project}) SET n.schemaVersion = 99 REMOVE n.summary",
    "newer-format",
  ],
  ["has lost a node", "MATCH (n:Unit {project: $project, id: 1}) DETACH DELETE n", "damaged-store"],
  ["has lost an edge", "MATCH ({project: $project})-[i:INCLUDES {id: 3}]->() DELETE i", "damaged-store"],
])("a graph in Neo4j that %s is refused", async (_, change, code) => {
  const { store, project } = await neo4jProject();
  await store.save(SAMPLE);
  await cypher(change, { project });
  await expect(store.view().then((view) => view.snapshot())).rejects.toMatchObject({ problem: { code } });
});
