// The questions on the Linux kernel with the embedded store: in process, through GraphQL, and as whole commands.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { openGraph, openStore } from "includemap";
import { ingestedCorpus } from "../corpus.js";
import { includemap, median, time, withServer } from "../measure.js";
import { SCALE } from "../scale.js";

const [SOURCE, HEADER, LOW] = ["kernel/fork.c", "include/linux/sched.h", "include/linux/types.h"];

const WHO = `query ($path: String!, $transitive: Boolean) {
  file(path: $path) { includedBy(transitive: $transitive) { totalCount nodes { path } } } }`;
const WHY = `query ($from: String!, $to: String!) {
  why(from: $from, to: $to) { chains { steps { from { path } to { path } line } unit { source { path } } } } }`;

export default async function run(report) {
  const { store } = ingestedCorpus("linux");
  await inProcess(store, report);
  await withServer(["--store", store], async ({ ask }) => {
    for (const [what, query, variables] of [
      ["who sched.h", WHO, { path: HEADER }],
      ["who sched.h, transitive", WHO, { path: HEADER, transitive: true }],
      ["why fork.c types.h", WHY, { from: SOURCE, to: LOW }],
      ["why netdevice.h sched.h", WHY, { from: "include/linux/netdevice.h", to: HEADER }],
    ]) {
      report(`GraphQL: ${what}`, await median(() => ask(query, variables)), "ms");
    }
  });
  for (const words of [
    ["who", HEADER],
    ["who", HEADER, "--transitive"],
    ["why", SOURCE, LOW],
    ["why", HEADER, LOW],
  ]) {
    report(
      `command: ${words.join(" ")}`,
      await median(() => includemap(...words, "--store", store), SCALE.repeats.command),
      "ms",
    );
  }
  await wholeGraphCommands(store, report);
}

async function inProcess(store, report) {
  const graph = await openGraph(await openStore({ store }));
  const allCosts = () => Promise.all([graph.fileCosts(), graph.includeCosts()]);
  const rule = { name: "layers", forbid: { from: "fs", to: "include/net", transitive: true } };
  for (const [what, work] of [
    ["all costs of files and includes", allCosts],
    ["all costs, asked again", allCosts],
    ["candidates for a precompiled header", () => graph.precompileCandidates()],
    ["cycles", () => graph.cycles()],
    [
      "what-if, with 20 files' losses",
      () => graph.whatIf([{ from: "include/linux/mm.h", to: "pgtable.h" }], { limit: 20 }),
    ],
    ["cut fork.c types.h", () => graph.cut(SOURCE, LOW)],
    ["lint, one transitive rule", () => graph.lint([rule])],
    ["unused", () => graph.unused()],
  ]) {
    report(`library: ${what}`, await time(work), "ms");
  }
}

async function wholeGraphCommands(store, report) {
  const folder = mkdtempSync(join(tmpdir(), "includemap-bench-"));
  const [exported, copy] = [join(folder, "graph.yaml"), join(folder, "store")];
  try {
    for (const [what, words] of [
      ["cost --limit 0 --json", ["cost", "--limit", "0", "--json", "--store", store]],
      ["export as YAML", ["export", "-o", exported, "--store", store]],
      ["ingest of that export", ["ingest", exported, "--store", copy]],
      ["diff", ["diff", store, copy]],
    ]) {
      report(`command: ${what}`, await time(() => includemap(...words)), "ms");
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}
