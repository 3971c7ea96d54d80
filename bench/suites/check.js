// `includemap check` over Linux's include/linux: its verdicts, its share of proven fixes, and whether units survive them.
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ingestedCorpus } from "../corpus.js";
import { CLI, onAllCores, time } from "../measure.js";
import { SCALE } from "../scale.js";

const SAMPLE = SCALE.patchedUnits;

export default async function run(report) {
  const linux = ingestedCorpus("linux");
  const scratch = mkdtempSync(join(tmpdir(), "includemap-bench-"));
  try {
    const [store, patch] = [join(scratch, "store"), join(scratch, "fixes.patch")];
    mkdirSync(store);
    copyFileSync(join(linux.store, "graph.snapshot"), join(store, "graph.snapshot"));
    let checks;
    const check = () => {
      const words = [CLI, "check", "include/linux", "--store", store, "--patch", patch, "--json"];
      const result = spawnSync(process.execPath, words, { cwd: linux.source, maxBuffer: 1 << 30 });
      if (result.status !== 1) throw new Error(`check failed: ${result.stderr}`);
      checks = JSON.parse(result.stdout);
    };
    report("include/linux: first check", (await time(check)) / 1000, "s");
    report("include/linux: check from the cache", (await time(check)) / 1000, "s");
    const judged = (verdict) => checks.filter((header) => header.verdict === verdict);
    for (const verdict of [...new Set(checks.map((header) => header.verdict))].sort())
      report(`include/linux: ${verdict}`, judged(verdict).length, "headers");
    const needy = judged("needs_includes");
    const withFix = needy.filter(({ fix }) => fix !== undefined);
    report("include/linux: needs_includes, with a proven fix", (100 * withFix.length) / needy.length, "%");
    const { compiling, broken } = await compileSample(linux, patch, scratch);
    report(`of ${SAMPLE} units, compile with the patch`, compiling, "units");
    report(`of ${SAMPLE} units, compile only without it`, broken, "units");
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** Compiles evenly spaced units with their own commands, `-Werror` and all, against a patched copy of include/. */
async function compileSample({ source, database }, patch, scratch, size = SAMPLE) {
  const copy = join(scratch, "linux");
  cpSync(join(source, "include"), join(copy, "include"), { recursive: true });
  execFileSync("git", ["apply", patch], { cwd: copy });
  const entries = JSON.parse(readFileSync(database, "utf8"));
  const sample = Array.from(
    { length: size },
    (_, index) => entries[Math.floor((index * entries.length) / size)],
  );
  const counts = { compiling: 0, broken: 0 };
  await onAllCores(sample, async (entry, index) => {
    const compilesWith = async (tree) => {
      const [compiler, ...words] = entry.arguments
        .filter((word) => !word.startsWith("-Wp,-MMD"))
        .map((word, at, all) => (all[at - 1] === "-o" ? join(scratch, `${index}.o`) : word))
        .map((word) => word.replace(`${source}/include`, `${tree}/include`));
      const mode = entry.file.endsWith(".S") ? [] : ["-fsyntax-only"];
      const [status] = await once(
        spawn(compiler, [...words, ...mode], { cwd: entry.directory, stdio: "ignore" }),
        "exit",
      );
      return status === 0;
    };
    if (await compilesWith(copy)) counts.compiling++;
    else if (await compilesWith(source)) counts.broken++;
  });
  return counts;
}
