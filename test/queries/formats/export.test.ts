import { execFileSync } from "node:child_process";
import { parse as parseCsv } from "csv-parse/sync";
import { expect, test } from "vitest";
import { parse as parseYaml } from "yaml";
import { EXPORT_FORMATS, formatOfName } from "../../../queries/formats/export/formats.ts";
import { collapseToFolders, subgraphOf } from "../../../queries/formats/export/subgraph.ts";
import { tool } from "../../../scripts/system-tools.js";
import { snapshotOf } from "../../support/generated-graph.ts";

const NAMES = ["\"q\" 's'.h", "%p.h", "<b &amp; c.h", "=1+1,2.h", "back\\n\\", "on", "é/日本 #1: *x*.h"];
const ODD = snapshotOf({ "a.c": NAMES.map((name) => `a.c>${name}`) });
const PATHS = ODD.files.map(({ path }) => path);

const text = async (format, graph = ODD) => [...(await EXPORT_FORMATS[format].writer())(graph)].join("");
const through = (input, key, ...words) => execFileSync(tool(key), words, { input, encoding: "utf8" });

test("Graphviz draws each name as it is, and each edge", async () => {
  const { objects, edges } = JSON.parse(through(await text("dot"), "dot", "-Tjson"));
  const drawn = objects.map(({ _ldraw_ }) => _ldraw_.find(({ op }) => op === "T").text);
  expect(drawn).toEqual(PATHS);
  expect(edges.map(({ tail, head }) => [drawn[tail], drawn[head]])).toEqual(
    NAMES.map((name) => ["a.c", name]),
  );
});

test("an XML parser reads each name and edge from GraphML", async () => {
  const xml = await text("graphml");
  const ask = (path) => through(xml, "xmllint", "--xpath", `string(${path})`, "-").replace(/\n$/, "");
  const targets = NAMES.map((_, index) => ask(`//*[@id=//*[@id="e${index}"]/@target]/*[@key="node.path"]`));
  expect(targets).toEqual(NAMES);
  expect(ask('count(//*[local-name()="data"][not(@key=//*[local-name()="key"]/@id)])')).toBe("0");
});

test.each(["1.1", "1.2"])(
  "a YAML %s parser reads what the JSON holds, and depdata's names",
  async (version) => {
    expect(parseYaml(await text("yaml"), { version })).toEqual(JSON.parse(await text("json")));
    expect(parseYaml(await text("depdata"), { version })).toEqual({
      source_files: [{ name: "a.c", object: "build/a.c.o", includes: NAMES }],
      headers: NAMES.map((name) => ({ name })),
    });
  },
);

test("a CSV parser reads each name, and none as a formula", async () => {
  const guarded = (name) => name.replace(/^=/, "'=");
  const includes = parseCsv(await text("csv"), { columns: true });
  expect(includes.map(({ to }) => to)).toEqual(NAMES.map(guarded));
  expect(includes[5]).toEqual({
    from: "a.c",
    to: "on",
    line: "6",
    spelling: '"on"',
    kind: "include",
    addedBytes: "100",
    units: "1",
  });
  const files = parseCsv(await text("files-csv"), { columns: true });
  expect(files.map(({ path }) => path)).toEqual(PATHS.map(guarded));
  expect(files.find(({ source }) => source === "true")).toMatchObject({ path: "a.c", expandedBytes: "800" });
});

test("Mermaid's labels hold no markup, and spell each name", async () => {
  const labels = [...(await text("mermaid")).matchAll(/^ {2}n\d+\["(.*)"\]/gm)].map(([, label]) => label);
  expect(labels.join("")).not.toMatch(/["<&*`\\%]/);
  expect(labels.map((label) => label.replace(/#(\d+);/g, (_, code) => String.fromCodePoint(code)))).toEqual(
    PATHS,
  );
});

test("a control character in a name breaks no format", async () => {
  const name = "a\nb\u001b\u0085.h";
  const graph = snapshotOf({ "a.c": [`a.c>${name}`] });
  expect(through(await text("dot", graph), "dot", "-Tplain").match(/^node /gm)).toHaveLength(2);
  expect(through(await text("graphml", graph), "xmllint", "--noout", "-")).toBe("");
  expect(parseYaml(await text("yaml", graph)).includes[0].to).toBe(name);
  expect(parseCsv(await text("csv", graph))[1][1]).toBe(name);
  expect(await text("order", graph)).toBe("a\\x0ab\\x1b\\x85.h\na.c\n");
});

const LAYERS = snapshotOf({
  "a.c": ["a.c>x/a.h", "a.c>x/y/b.h", "x/a.h>hidden.h", "hidden.h>x/z.h"],
  "b.c": ["b.c>x/y/b.h", "x/y/b.h>/usr/include/c.h"],
});

test("dependency order holds through files that are left out", async () => {
  const chosen = LAYERS.files.filter(({ path }) => /^(x\/[az].h|a.c)$/.test(path));
  expect(await text("order", subgraphOf(LAYERS, chosen))).toBe("x/z.h\nx/a.h\na.c\n");
});

test("folders are joined by the counts of the includes between them", async () => {
  const edges = async (depth) =>
    parseCsv(await text("csv", collapseToFolders(LAYERS, depth)), { from: 2 }).map(String);
  expect(await edges(1)).toEqual(["./,x/,4,2", "x/,./,1,1", "x/,/usr/,1,1"]);
  expect(await edges(Infinity)).toEqual(["./,x/,2,1", "./,x/y/,2,2", "x/,./,1,1", "x/y/,/usr/include/,1,1"]);
});

test("the name of the output tells the format", () => {
  expect(["g.JSON", "g.yml", "out/depdata.yaml", "g.csv", "g.gv", "g.mmd", "g"].map(formatOfName)).toEqual([
    "json",
    "yaml",
    "depdata",
    "csv",
    "dot",
    "mermaid",
    undefined,
  ]);
});
