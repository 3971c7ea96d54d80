import { join } from "node:path";
import { expect, test } from "vitest";
import { parse, stringify } from "yaml";
import { unitIds } from "../../../graph/unit-set.ts";
import { ingest } from "../../../ingest/ingest.ts";
import { readGraphInputs } from "../../../ingest/inputs/exports/read.ts";
import { toDepdata } from "../../../queries/formats/export/depdata.ts";
import { toJson, toYaml } from "../../../queries/formats/export/document.ts";
import { collapseToFolders, subgraphOf } from "../../../queries/formats/export/subgraph.ts";
import { SAMPLE } from "../../store/contract.ts";
import { codesOf, edgesOf, fileOf, project, statusesOf } from "../../support/project.ts";

const whole = (pieces) => [...pieces].join("");
const JSON_TEXT = whole(toJson(SAMPLE));
const YAML_TEXT = whole(toYaml(SAMPLE));
const read = (content, files = {}) =>
  ingest({ inputs: [join(project({ input: content, ...files }), "input")] });
const edited = (change) => JSON.stringify({ ...JSON.parse(JSON_TEXT), ...change });

test.each([
  ["JSON", JSON_TEXT],
  [
    "JSON with sorted keys",
    JSON.stringify(Object.fromEntries(Object.entries(JSON.parse(JSON_TEXT)).sort()), null, 2),
  ],
  ["JSON in UTF-16 with CRLF", Buffer.from(`\ufeff${JSON_TEXT.replaceAll("\n", "\r\n")}`, "utf16le")],
  ["YAML", YAML_TEXT],
  ["YAML that another tool wrote again", `# saved\n---\n${stringify(parse(YAML_TEXT))}`],
])("our %s gives back the same graph", async (_, content) => {
  expect(await read(content)).toEqual(SAMPLE);
});

test("--root says where the sources are now", async () => {
  const root = project({ "g.json": JSON_TEXT });
  expect(await ingest({ inputs: [join(root, "g.json")], root })).toEqual({ ...SAMPLE, root });
});

test("a subset keeps its headers and their units, and says what it is", async () => {
  const graph = await read(
    whole(
      toJson(
        subgraphOf(
          SAMPLE,
          SAMPLE.files.filter(({ path }) => /^(inc\/a|gone)\.h/.test(path)),
        ),
      ),
    ),
  );
  expect(edgesOf(graph)).toEqual(["inc/a.h:3 -> gone.h"]);
  expect(fileOf(graph, "inc/a.h").header).toBe(true);
  expect(unitIds(fileOf(graph, "inc/a.h").units)).toEqual([1]);
  expect(codesOf(graph)).toContain("partial-graph");
});

test.each([
  ["cut short", JSON_TEXT.slice(0, JSON_TEXT.indexOf('"diagnostics"')), "JSON"],
  ["cut short, in YAML", YAML_TEXT.slice(0, YAML_TEXT.lastIndexOf("    units: [0]")), "includes.4.units"],
  ["from a newer version", edited({ formatVersion: 99 }), "format 99"],
  ["short of a file", edited({ files: [] }), "names the file src/a.c"],
  ["short of a unit", edited({ units: [] }), "names the unit 0"],
  ["listing a file twice", edited({ files: [{ path: "a" }, { path: "a" }] }), "twice"],
  ["of folders", whole(toJson(collapseToFolders(SAMPLE, 1))), "holds folders"],
  ["in Latin-1", Buffer.from(JSON_TEXT, "latin1"), "not in UTF-8"],
])("an export that is %s is refused", async (_, content, words) => {
  await expect(read(content)).rejects.toMatchObject({
    problem: { code: "bad-graph", message: expect.stringContaining(words) },
  });
});

test("descriptions of builds, folders and absent files are left to other readers", async () => {
  const root = project({ "db.json": "[]", "part.json": '{"directory": "/"},', log: "cc -c a.c\nfiles: 3\n" });
  const inputs = ["db.json", "part.json", "log", "absent", "."].map((name) => join(root, name));
  expect(await readGraphInputs([...inputs, "-"])).toBeUndefined();
});

test("a graph cannot be ingested with other inputs", async () => {
  const root = project({ "g.json": JSON_TEXT });
  await expect(ingest({ inputs: [root, join(root, "g.json")] })).rejects.toMatchObject({
    problem: { code: "mixed-inputs" },
  });
});

const DEPDATA = `headers:
- includes: [/usr/include/z.h, b.h]
  name: a.h
- name: b.h
- name: /usr/include/z.h
source_files:
- {name: a.c, object: a1.o, includes: [a.h]}
- {name: a.c, object: a2.o, includes: [./b.h]}
- name: c.c
`;

test("depdata.yaml gives each unit what its source reaches, sizes from the disk, and a warning", async () => {
  const graph = await read(DEPDATA, { "a.h": "é\ntwo" });
  const targets = (unit) =>
    graph.includes.filter(({ units }) => unitIds(units).includes(unit)).map(({ to }) => graph.files[to].path);
  expect([0, 1, 2].map(targets)).toEqual([["a.h", "/usr/include/z.h", "b.h"], ["b.h"], []]);
  expect(fileOf(graph, "a.h")).toMatchObject({ bytes: 6, lines: 2, system: false });
  expect(fileOf(graph, "/usr/include/z.h").system).toBe(true);
  expect([codesOf(graph), statusesOf(graph)]).toEqual([["merged-graph"], Array(3).fill("partial")]);
  const { source_files, headers } = parse(DEPDATA.replace("./", ""));
  expect(parse(whole(toDepdata(graph)))).toEqual({
    source_files,
    headers: [headers[2], headers[0], headers[1]],
  });
});
