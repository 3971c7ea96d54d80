// The Linux corpus in a Neo4j that has just started: loading it, and asking it through GraphQL.
import { execFile } from "node:child_process";
import { randomUUID } from "node:crypto";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { openGraph, openStore } from "includemap";
import { launchNeo4j } from "../../scripts/neo4j/launch.js";
import { ingestedCorpus } from "../corpus.js";
import { CLI, median, time, withServer } from "../measure.js";
import { SCALE } from "../scale.js";

const HEADER = "include/linux/types.h";
const INCLUDERS = `query ($path: String!, $transitive: Boolean!, $first: Int!) {
  file(path: $path) { includedBy(transitive: $transitive, first: $first) { totalCount nodes { path } } }
}`;

export default async function run(report) {
  const embedded = await openGraph(await openStore({ store: ingestedCorpus("linux").store }));
  const home = mkdtempSync(join(tmpdir(), "includemap-neo4j-"));
  process.env.NEO4J_USERNAME = "neo4j";
  process.env.NEO4J_PASSWORD = randomUUID();
  const { uri, stop } = await launchNeo4j({
    home,
    password: process.env.NEO4J_PASSWORD,
    small: SCALE.smallNeo4j,
  });
  try {
    await measureLoads(report, uri, await embedded.snapshot());
    await withServer(["--store", uri], ({ ask }) => measureQueries(report, ask, embedded));
    const who = () => promisify(execFile)(process.execPath, [CLI, "who", HEADER, "--store", uri]);
    report("linux: `who`, the whole command", await median(who, SCALE.repeats.neo4jCommand), "ms");
  } finally {
    await stop();
    rmSync(home, { recursive: true, force: true });
  }
}

async function measureLoads(report, uri, snapshot) {
  const store = await openStore({ store: uri });
  report("linux: first load, with the migrations", (await time(() => store.save(snapshot))) / 1000, "s");
  await store.close();
  const again = await openStore({ store: uri });
  report("linux: second load", (await time(() => again.save(snapshot))) / 1000, "s");
  report("linux: clearing the first", (await time(() => again.close())) / 1000, "s");
}

async function measureQueries(report, ask, embedded) {
  const includers = (path, transitive, first) => ask(INCLUDERS, { path, transitive, first });
  const headers = await embedded.files({ include: ["include/linux/*.h"] });
  const unseen = headers.filter((path) => path !== HEADER);
  const ofUnseen = await median(() => includers(unseen.pop(), false, 100), SCALE.repeats.unseenQuery);
  report("linux: direct includers of a header not asked for before", ofUnseen, "ms");

  for (const transitive of [false, true]) {
    const what = `linux: ${transitive ? "transitive" : "direct"} includers of ${HEADER}`;
    report(`${what}, first time`, await time(() => includers(HEADER, transitive, 100)), "ms");
    report(`${what}, warm, 100 listed`, await median(() => includers(HEADER, transitive, 100)), "ms");
    report(`${what}, warm, all listed`, await median(() => includers(HEADER, transitive, 100_000)), "ms");
    const expected = await embedded.includedBy(HEADER, { transitive });
    const { totalCount } = (await includers(HEADER, transitive, 0)).file.includedBy;
    if (totalCount !== expected.length) throw new Error(`${what}: ${totalCount}, and not ${expected.length}`);
  }
}
