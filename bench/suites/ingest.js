// A whole `includemap ingest` beside the bare `-E -H` passes that any tool of its kind must run.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { splitPosix } from "../../dist/ingest/commands/split.js";
import { forEachInParallel } from "../../dist/ingest/parallel.js";
import { corpus } from "../corpus.js";
import { CLI, time } from "../measure.js";

const PRINT_PEAK = "data:text/javascript,process.on('exit',()=>console.log(process.resourceUsage().maxRSS))";

async function barePass({ directory, command, arguments: [compiler, ...words] = splitPosix(command) }) {
  const flags = words.filter(
    (word, index) => !/^(-c|-o|-Wp,-MMD.*)$/.test(word) && words[index - 1] !== "-o",
  );
  await once(spawn(compiler, [...flags, "-E", "-H"], { cwd: directory, stdio: "ignore" }), "exit");
}

export default async function run(report) {
  for (const [name, family] of [
    ["googletest", "clang"],
    ["googletest", "gcc"],
    ["linux", "gcc"],
  ]) {
    const { database, store } = corpus(name, family);
    const entries = JSON.parse(readFileSync(database, "utf8"));
    const bare = await time(() => forEachInParallel(entries, availableParallelism(), barePass));
    let result;
    const ours = await time(() => {
      result = spawnSync(process.execPath, [
        "--import",
        PRINT_PEAK,
        CLI,
        "ingest",
        database,
        "--store",
        store,
      ]);
    });
    if (result.status !== 0) throw new Error(`ingest failed: ${result.stderr}`);
    report(`${name} with ${family}: bare passes`, bare / 1000, "s");
    report(`${name} with ${family}: ingest`, ours / 1000, "s");
    report(`${name} with ${family}: ingest's peak memory`, Number(result.stdout) / 1024, "MB");
  }
}
