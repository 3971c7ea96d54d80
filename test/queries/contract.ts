import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { openGraph } from "../../library/index.ts";
import { toJson } from "../../queries/formats/export/document.ts";
import { inputWithout, simplePaths, smallestHittingSet, unitGraphs } from "../support/brute-force.ts";
import { generatedGraph, snapshotOf } from "../support/generated-graph.ts";
import { commitAll } from "../support/git.ts";
import { project, write } from "../support/project.ts";
import { serveStore } from "../support/server.ts";

/** Only a.c's unit goes on from top.h to mid.h. Every file has 100 bytes but low.h, which has 1000. */
const UNITS = {
  "a.c": ["a.c>inc/top.h", "inc/top.h>inc/mid.h", "inc/mid.h>inc/low.h", "inc/low.h>inc/mid.h"],
  "b.c": ["b.c>inc/top.h", "b.c>inc/low.h", "b.c>/usr/time.h"],
  "c.c": ["c.c>inc/time.h"],
};

function sample(root) {
  const snapshot = snapshotOf(UNITS, { "inc/low.h": { bytes: 1000 }, "/usr/time.h": { system: true } });
  const includes = snapshot.includes.map((edge) => ({
    ...edge,
    spelling: edge.spelling.replace(/.*time.h"/, "<time.h>"),
  }));
  return { ...snapshot, root, includes };
}

const paths = ({ nodes }) => nodes.map((node) => (node.file ?? node).path);
const ids = ({ nodes }) => nodes.map(({ id }) => id);
const EDGE = "{ from { path } to { path } }";
const arrows = (edges) => edges.map(({ from, to }) => `${from.path ?? from}>${to.path ?? to}`);

/** Every question, through GraphQL, the library and `/export`. `newStore` is as for `storeContract`. */
export function questionContract(name, newStore, { propertyRuns = 10 } = {}) {
  describe(`the questions, on the ${name} store`, () => {
    let server;
    let graph;
    beforeAll(async () => {
      const root = project({ "inc/low.h": "1", "inc/top.h": "1", "inc/spare.h": "" });
      commitAll(root);
      write(root, { "inc/low.h": "2" });
      commitAll(root);
      const { store } = await newStore();
      await store.save(sample(root));
      [server, graph] = [await serveStore(store), await openGraph(store)];
    });

    test("why gives the chains of one unit, and no path that is stitched from two", async () => {
      const ask = async (given) =>
        (
          await server.data(
            `{ why(${given}) { chains { steps ${EDGE} unit { id } } routes { totalCount } units { nodes { id } } } }`,
          )
        ).why;
      const why = await ask('from: "a.c", to: "low.h"');
      expect(why.chains.map(({ steps, unit }) => [arrows(steps), unit.id])).toEqual([
        [UNITS["a.c"].slice(0, 3), 0],
      ]);
      expect([why.routes.totalCount, ids(why.units)]).toEqual([3, [0]]);
      expect((await ask('from: "b.c", to: "mid.h"')).chains).toEqual([]);
      expect((await ask('from: "top.h", to: "low.h", unit: 1')).chains).toEqual([]);
    });

    test("cost ranks files, includes and folders", async () => {
      const data = await server.data(`{
        cost { inputBytes systemInputBytes }
        fileCosts(filter: { header: true }, first: 2) { totalCount nodes { path addedBytes expandedBytes inputBytes rebuildBytes } }
        named: fileCosts(text: "TIME", orderBy: path) { nodes { path } }
        includeCosts(from: { header: true }, first: 1) { nodes { to { path } addedBytes } }
        folderCosts(first: 1) { nodes { path files inputBytes addedBytes } }
        precompileCandidates { file { path } coveredBytes }
        unit(id: 2) { inputBytes } }`);
      expect(data).toEqual({
        cost: { inputBytes: 2800, systemInputBytes: 100 },
        fileCosts: {
          totalCount: 5,
          nodes: [
            {
              path: "inc/low.h",
              addedBytes: 2000,
              expandedBytes: 1100,
              inputBytes: 2000,
              rebuildBytes: 2600,
            },
            { path: "inc/top.h", addedBytes: 1300, expandedBytes: 1200, inputBytes: 200, rebuildBytes: 2600 },
          ],
        },
        named: { nodes: [{ path: "/usr/time.h" }, { path: "inc/time.h" }] },
        includeCosts: { nodes: [{ to: { path: "inc/mid.h" }, addedBytes: 1100 }] },
        folderCosts: { nodes: [{ path: "inc", files: 4, inputBytes: 2400, addedBytes: 2400 }] },
        precompileCandidates: [
          { file: { path: "inc/low.h" }, coveredBytes: 2100 },
          { file: { path: "inc/top.h" }, coveredBytes: 200 },
        ],
        unit: { inputBytes: 200 },
      });
    });

    test("what-if and cut tell what is saved and lost", async () => {
      const { whatIf, cut } = await server.data(`{
        whatIf(cuts: [{ from: "mid.h", to: "low.h" }, { from: "c.c", line: 8 }]) {
          savedBytes units { nodes { id } } dropped { nodes { file { path } } }
          losses { nodes { file { path } headers { nodes { file { path } } } } } }
        cut(from: "a.c", to: "low.h") { smallest includes ${EDGE} whatIf { savedBytes } } }`);
      expect([whatIf.savedBytes, ids(whatIf.units), paths(whatIf.dropped)]).toEqual([
        1100,
        [0, 2],
        ["inc/low.h", "inc/time.h"],
      ]);
      expect(whatIf.losses.nodes.map(({ file, headers }) => `${file.path}: ${paths(headers)}`)).toEqual([
        "a.c: inc/low.h",
        "c.c: inc/time.h",
        "inc/mid.h: inc/low.h",
        "inc/top.h: inc/low.h",
      ]);
      expect([cut.smallest, arrows(cut.includes), cut.whatIf.savedBytes]).toEqual([
        true,
        ["inc/mid.h>inc/low.h"],
        1000,
      ]);
    });

    test("cycles have their chains, and mark their files and includes", async () => {
      const { cycles, file } = await server.data(`{ cycles { nodes { steps ${EDGE} units { nodes { id } } } }
        file(path: "mid.h") { onCycle incoming { nodes { onCycle } } } }`);
      expect(cycles.nodes.map(({ steps, units }) => [arrows(steps), ids(units)])).toEqual([
        [["inc/low.h>inc/mid.h", "inc/mid.h>inc/low.h"], [0]],
      ]);
      expect(file).toEqual({ onCycle: true, incoming: { nodes: [{ onCycle: true }, { onCycle: false }] } });
    });

    test("a unit's name, or an end of its source's path, narrows every answer as its id does", async () => {
      const { name } = (await server.data("{ unit(id: 1) { name } }")).unit;
      for (const unit of ["unit: 1", `unitName: "${name}"`, 'unitName: "b.c"']) {
        const data = await server.data(`{ headers(${unit}) { nodes { path } } cycles(${unit}) { totalCount }
          cost(${unit}) { inputBytes } file(path: "mid.h") { inUnit(${unit}) }
          whatIf(cuts: [{ from: "top.h", to: "mid.h" }], ${unit}) { inputBytes savedBytes }
          cut(from: "top.h", to: "low.h", ${unit}) { includes { line } } }`);
        expect({ ...data, headers: paths(data.headers) }).toEqual({
          headers: ["/usr/time.h", "inc/low.h", "inc/top.h"],
          cycles: { totalCount: 0 },
          cost: { inputBytes: 1300 },
          file: { inUnit: false },
          whatIf: { inputBytes: 1300, savedBytes: 0 },
          cut: { includes: [] },
        });
      }
      expect((await server.error('{ cost(unitName: "d.c") { inputBytes } }')).code).toBe("unknown-unit");
    });

    test.each([
      ["*", "a.c,b.c,c.c"],
      ["inc/", "inc/low.h,inc/mid.h,inc/time.h,inc/top.h"],
      ["/usr/*", "/usr/time.h"],
      ["in/", ""],
    ])("the folder %s holds %s", async (folder, expected) => {
      const { files } = await server.data(`{ files(filter: { folder: "${folder}" }) { nodes { path } } }`);
      expect(String(paths(files))).toBe(expected);
    });

    test("names of includes follow a directive that moved, and fit nothing once it has gone", async () => {
      const moved = '{ from: "inc/top.h", to: "inc/mid.h", line: 40, among: [40] }';
      const { includesNamed, whole, stitched } = await server.data(`{
        includesNamed(names: [${moved}, { from: "a.c", to: "low.h" }, { from: "gone.h", line: 1 }]) { line }
        whole: chain(steps: [{ from: "a.c", to: "top.h" }, ${moved}]) { unit { id } }
        stitched: chain(steps: [{ from: "b.c", to: "top.h" }, ${moved}]) { unit { id } } }`);
      expect([includesNamed, whole, stitched]).toEqual([[[{ line: 2 }], [], []], { unit: { id: 0 } }, null]);
    });

    test("a failed ingest is told until one succeeds", async () => {
      const problem = { code: "bad-input", severity: "error", message: 'no "database"' };
      const ask = async () =>
        (await server.data("{ graph { failedIngest { code message } } }")).graph.failedIngest;
      await server.store.noteFailedIngest({ problem, graphCreatedAt: graph.summary.createdAt });
      expect(await ask()).toEqual({ code: "bad-input", message: 'no "database"' });
      await server.store.noteFailedIngest(undefined);
      expect(await ask()).toBe(null);
    });

    test("affected and churn read the repository", async () => {
      const { named, since, churn } = await server.data(`{
        named: affected(paths: ["inc/mid.h", "README"]) { unknown units { nodes { id } } uncertain { totalCount } }
        since: affected(since: "HEAD~") { files { nodes { path } } units { nodes { id } } }
        churn { nodes { file { path } commits churnBytes } } }`);
      expect([named.unknown, ids(named.units), paths(since.files), ids(since.units)]).toEqual([
        ["README"],
        [0],
        ["inc/low.h"],
        [0, 1],
      ]);
      expect(churn.nodes.map(({ file, commits, churnBytes }) => [file.path, commits, churnBytes])).toEqual([
        ["inc/low.h", 2, 5200],
        ["inc/top.h", 1, 2600],
      ]);
    });

    test("unused headers and shadowed names are found", async () => {
      const { unusedHeaders, ambiguousNames, shadowingHeaders } = await server.data(`{ unusedHeaders { nodes }
        ambiguousNames { nodes { name resolutions { file { path } units { nodes { id } } includes { totalCount } } } }
        shadowingHeaders { nodes { name resolution { file { path } } } } }`);
      expect(unusedHeaders.nodes).toEqual(["inc/spare.h"]);
      expect(
        ambiguousNames.nodes.flatMap(({ name, resolutions }) =>
          resolutions.map(({ file, units }) => `${name} ${file.path} ${ids(units)}`),
        ),
      ).toEqual(["time.h /usr/time.h 1", "time.h inc/time.h 2"]);
      expect(shadowingHeaders.nodes).toEqual([
        { name: "time.h", resolution: { file: { path: "inc/time.h" } } },
      ]);
    });

    test("lint and diff take their rules and their older graph from the query", async () => {
      const old = [...toJson(snapshotOf({ ...UNITS, "c.c": [] }))].join("");
      const { lint, diff } = await server.data(
        `query ($old: String!) { diff(oldExport: $old) { growthBytes addedFiles causes { kind path bytes } }
          lint(rules: [{ name: "r", reason: null, forbid: { from: "*.c", to: "mid.h", transitive: true } }]) { nodes { code path line chain { steps { line } } } } }`,
        { old },
      );
      expect(lint.nodes).toEqual([
        { code: "r", path: "a.c", line: 1, chain: { steps: [{ line: 1 }, { line: 2 }] } },
      ]);
      expect(diff).toEqual({
        growthBytes: 1900,
        addedFiles: ["inc/time.h"],
        causes: [
          { kind: "file_resized", path: "inc/low.h", bytes: 1800 },
          { kind: "include_added", path: "c.c", bytes: 100 },
        ],
      });
    });

    test.each([
      ['{ whatIf(cuts: [{ from: "a.c", to: "low.h" }]) { savedBytes } }', "unknown-include"],
      ['{ whatIf(cuts: [{ from: "a.c" }]) { savedBytes } }', "unknown-include"],
      ['{ cut(from: "a.c", to: "low.h", unit: 99) { smallest } }', "unknown-unit"],
      ['{ why(from: "a.c", to: "low.h") { chains(limit: 5000) { unit { id } } } }', "bad-argument"],
      ['{ affected(since: "--all") { unknown } }', "unknown-reference"],
      ['{ churn(since: "soon") { totalCount } }', "bad-argument"],
      ['{ diff(oldExport: "{") { growthBytes } }', "bad-graph"],
      ['{ lint(rules: [{ name: "r" }]) { totalCount } }', "bad-rule"],
    ])("%s is refused as %s", async (query, code) => {
      expect((await server.error(query)).code).toBe(code);
    });

    test.each([
      ["system=true", "/usr/time.h"],
      ["include=inc&exclude=t*.h", "inc/low.h,inc/mid.h"],
      ["focus=mid.h&direction=includedBy", "a.c,inc/low.h,inc/mid.h,inc/top.h"],
      ["focus=top.h&depth=1", "a.c,b.c,inc/mid.h,inc/top.h"],
      ["focus=top.h&unit=1", "b.c,inc/top.h"],
      ["focus=top.h&unitName=b.c", "b.c,inc/top.h"],
      ["folder=*", "a.c,b.c,c.c"],
      ["file=a.c&file=low.h", "a.c,inc/low.h"],
      ["folders=1&system=false", "./,inc/"],
    ])("/export?%s holds %s", async (query, expected) => {
      const { files } = await (await fetch(`${server.url}export?${query}`)).json();
      expect(String(files.map(({ path }) => path))).toBe(expected);
    });

    test("/export takes a posted form, and keeps to one unit's includes", async () => {
      const response = await fetch(`${server.url}export`, {
        method: "POST",
        body: new URLSearchParams("format=csv&unit=1&include=inc&include=b.c"),
      });
      expect(response.headers.get("content-disposition")).toBe('attachment; filename="includes.csv"');
      expect((await response.text()).match(/^[\w.]+,[^,]+/gm)).toEqual([
        "from,to",
        "b.c,inc/top.h",
        "b.c,inc/low.h",
      ]);
    });

    test.each(["format=pdf", "depth=1", "focus=nope.h", "unit=9", "folders=0", "sytem=true"])(
      "/export?%s is refused",
      async (query) => {
        expect((await fetch(`${server.url}export?${query}`)).status).toBe(400);
      },
    );

    test("the library gives the same answers as plain data", async () => {
      expect(await graph.includedBy("mid.h", { transitive: true, filter: { source: true } })).toEqual([
        "a.c",
      ]);
      expect(await graph.fileCosts({ limit: 1 })).toEqual([
        { path: "inc/low.h", units: 2, expandedBytes: 1100, addedBytes: 2000 },
      ]);
      expect((await graph.whatIf([{ from: "top.h", line: 2 }])).dropped).toEqual([
        { path: "inc/low.h", units: [0], inputBytes: 1000 },
        { path: "inc/mid.h", units: [0], inputBytes: 100 },
      ]);
      expect((await graph.diff(graph)).causes).toEqual([]);
      expect([...(await graph.export("order", { unit: 2 }))]).toEqual(["inc/time.h\n", "c.c\n"]);
    });

    test("why, cut and its saving equal brute force on generated graphs", async () => {
      const { store } = await newStore();
      const property = fc.asyncProperty(generatedGraph, async (snapshot) => {
        await store.save(snapshot);
        const [asked, graphs] = [await openGraph(store), unitGraphs(snapshot)];
        const from = snapshot.files.at(-1);
        for (const to of snapshot.files.slice(0, -1).slice(0, 4)) {
          const real = graphs.flatMap((edges) => simplePaths(edges, from.id, to.id));
          const [why, cut] = [await asked.why(from.path, to.path), await asked.cut(from.path, to.path)];
          const cutIds = cut.includes.map(
            ({ line }) => snapshot.includes.find((edge) => edge.line === line).id,
          );
          expect(why.chains[0]?.steps.length ?? Infinity).toBe(Math.min(...real.map((path) => path.length)));
          expect(cutIds).toHaveLength(smallestHittingSet(real));
          expect(cut.savedBytes).toBe(
            inputWithout(snapshot, graphs) - inputWithout(snapshot, graphs, { cut: cutIds }),
          );
        }
      });
      await fc.assert(property, { numRuns: propertyRuns });
    });
  });
}
