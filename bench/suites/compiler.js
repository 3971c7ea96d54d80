// A whole `includemap ingest` beside the bare `-E -H` passes that any tool of its kind must run.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { split } from "shlex";
import { corpus } from "../corpus.js";
import { onAllCores, time, timedIngest } from "../measure.js";

/** The bare passes of a large corpus are timed on one unit in this many, and scaled. */
const SAMPLING = { googletest: 1, linux: 5 };

async function barePass({ directory, command, arguments: [compiler, ...words] = split(command) }) {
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
    const sample = entries.filter((_, index) => index % SAMPLING[name] === 0);
    const bare = await time(() => onAllCores(sample, barePass));
    const { seconds, megabytes } = await timedIngest(database, "--fresh", "--store", store);
    report(`${name} with ${family}: bare passes`, ((bare / 1000) * entries.length) / sample.length, "s");
    report(`${name} with ${family}: ingest`, seconds, "s");
    report(`${name} with ${family}: ingest's peak memory`, megabytes, "MB");
  }
}
