// The scan engine beside clang-scan-deps, re-ingest, and ten times the units. Every figure is a whole process.
import { spawnSync } from "node:child_process";
import { appendFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import { openGraph, openStore } from "includemap";
import { installLacking } from "../../scripts/install.js";
import { locate } from "../../scripts/system-tools.js";
import { corpus, ingestedCorpus } from "../corpus.js";
import { median, timedIngest } from "../measure.js";
import { SCALE } from "../scale.js";

const PEER = {
  names: ["clang-scan-deps-19", "clang-scan-deps"],
  packages: ["clang-tools-19", "clang-tools"],
};
const COPIES = SCALE.copiesOfUnits;

/** The run with the median time. `prepare` is not timed. */
async function scanned(runs, words, prepare = () => undefined) {
  const results = [];
  for (let run = 0; run < runs; run++) {
    await prepare();
    results.push(await timedIngest("--engine", "scan", ...words));
  }
  return results.sort((left, right) => left.seconds - right.seconds)[runs >> 1];
}

async function graphIn(store) {
  const { createdAt, ...graph } = await (await openGraph(await openStore({ store }))).snapshot();
  return graph;
}

async function cold(report, name, family, store) {
  const { database, store: byCompiler } = ingestedCorpus(name, family);
  const what = `${name} with ${family}`;
  if (family === "clang") {
    const words = ["-j", String(availableParallelism()), "-compilation-database", database];
    const peer = () => spawnSync(locate(PEER.names), words, { stdio: "ignore" });
    report(`${what}: clang-scan-deps`, (await median(peer, SCALE.repeats[`${name}Peer`])) / 1000, "s");
  }
  const { runs } = SCALE.repeats[`${name}Scan`];
  const { seconds, megabytes, work } = await scanned(runs, [database, "--fresh", "--store", store]);
  if (!isDeepStrictEqual(await graphIn(store), await graphIn(byCompiler)))
    throw new Error(`the engines differ on ${what}`);
  report(`${what}: scan, cold`, seconds, "s");
  report(`${what}: its peak memory`, megabytes, "MB");
  report(
    `${what}: left to the compiler`,
    Object.values(work.fallbacks).reduce((sum, units) => sum + units, 0),
    "units",
  );
}

async function again(report, store) {
  const { database, source } = corpus("linux", "clang");
  const words = [database, "--store", store];
  const { runs } = SCALE.repeats.reingest;
  report("linux with clang: re-ingest, no change", (await scanned(runs, words)).seconds, "s");
  const path = join(source, "kernel/fork.c");
  const original = readFileSync(path);
  try {
    const edit = () => setTimeout(10, appendFileSync(path, "#include <linux/sched.h>\n"));
    const { seconds, work } = await scanned(runs, words, edit);
    const { units, failed } = (await openGraph(await openStore({ store }))).summary;
    if (work.unchanged !== units - failed - 1)
      throw new Error(`${work.unchanged} units were kept after one edit`);
    report("linux with clang: re-ingest, one source edited", seconds, "s");
  } finally {
    writeFileSync(path, original);
  }
}

/** Each unit many times, with a macro and an object of its own. */
async function tenfold(report, folder) {
  const entries = JSON.parse(readFileSync(corpus("linux", "clang").database, "utf8"));
  const copies = Array.from({ length: COPIES }, (_, copy) =>
    entries.map((entry) => ({
      ...entry,
      arguments: [...entry.arguments, `-DCOPY=${copy}`, "-o", `${copy}/${entry.file}.o`],
    })),
  );
  writeFileSync(join(folder, "tenfold.json"), JSON.stringify(copies.flat()));
  const { seconds, megabytes } = await scanned(1, [
    join(folder, "tenfold.json"),
    "--store",
    join(folder, "tenfold"),
  ]);
  report(`linux with clang, ${COPIES} times the units: scan, cold`, seconds, "s");
  report(`linux with clang, ${COPIES} times the units: its peak memory`, megabytes, "MB");
}

export default async function run(report) {
  installLacking([PEER]);
  const folder = mkdtempSync(join(tmpdir(), "includemap-bench-"));
  try {
    for (const name of ["googletest", "linux"]) {
      for (const family of ["gcc", "clang"]) await cold(report, name, family, join(folder, "store"));
    }
    await again(report, join(folder, "store"));
    await tenfold(report, folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
