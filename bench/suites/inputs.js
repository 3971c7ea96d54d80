// Reading a build's log, and what recording costs a build.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { join as shellJoin } from "shlex";
import { corpus } from "../corpus.js";
import { CLI, includemap, median } from "../measure.js";
import { SCALE } from "../scale.js";

const SOURCES = SCALE.recordedSources;
const FEW_RUNS = SCALE.repeats.input;

const keyOf = (entry) => JSON.stringify([entry.directory, entry.arguments]);

async function linuxLog(report) {
  const { database } = corpus("linux", "gcc");
  const log = join(dirname(database), "build.log");
  const read = new Set(JSON.parse(includemap("commands", log)).map(keyOf));
  const expected = JSON.parse(readFileSync(database, "utf8"));
  const lacking = expected.filter((entry) => !read.has(keyOf(entry)));
  if (lacking.length > 0)
    throw new Error(`the log lacks ${lacking.length} units, such as ${lacking[0].file}`);
  report("Linux's log: size", statSync(log).size / 2 ** 20, "MB");
  report("Linux's log: units of its database", expected.length, "units");
  report("Linux's log: further units (host tools, linker scripts)", read.size - expected.length, "units");
  report("Linux's log: commands", (await median(() => includemap("commands", log), FEW_RUNS)) / 1000, "s");
}

/** The sources are empty, so nearly all that a way of recording adds is its own cost. */
async function recording(report, folder) {
  const names = Array.from({ length: SOURCES }, (_, index) => `s${index}`);
  for (const name of names) writeFileSync(join(folder, `${name}.c`), "");
  writeFileSync(join(folder, "Makefile"), `all: ${names.map((name) => `${name}.o`).join(" ")}\n`);
  const options = { cwd: folder, stdio: "ignore", env: { ...process.env, XDG_CACHE_HOME: folder } };
  const cli = [process.execPath, CLI];
  execFileSync(process.execPath, [CLI, "wrap", "--script", "recording-cc", "cc"], options);
  for (const [name, [program, ...words]] of Object.entries({
    "not recorded": ["make", "-B"],
    "capture by tracing": [...cli, "capture", "--method", "trace", "make", "-B"],
    "capture by shims": [...cli, "capture", "--method", "shims", "make", "-B"],
    wrap: ["make", "-B", `CC=${shellJoin([...cli, "wrap", "cc"])}`],
    "wrap's script": ["make", "-B", "CC=./recording-cc"],
  })) {
    const whole = await median(() => execFileSync(program, words, options), FEW_RUNS);
    report(`an empty compile, ${name}`, whole / SOURCES, "ms");
  }
}

export default async function run(report) {
  await linuxLog(report);
  const folder = mkdtempSync(join(tmpdir(), "includemap-bench-"));
  try {
    await recording(report, folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
