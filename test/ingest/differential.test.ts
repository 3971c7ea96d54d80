import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ingest } from "../../ingest/ingest.ts";
import { tool } from "../../scripts/system-tools.js";
import { ingestWithWork } from "../support/engines.ts";
import { generatedProject } from "../support/generated-project.ts";
import { listedByCompiler, ourEdges, ourFiles } from "../support/oracle.ts";
import { CLANG, GCC, ingestIn, mustRun, project } from "../support/project.ts";

const CHECKS = {
  async clang(snapshot, unit) {
    const { edges } = await listedByCompiler(snapshot, unit, "-fshow-skipped-includes");
    expect(ourEdges(snapshot, unit)).toEqual(edges);
  },
  async gcc(snapshot, unit) {
    const { files, edges } = await listedByCompiler(snapshot, unit);
    expect(ourFiles(snapshot, unit)).toEqual(files);
    const ours = new Set(ourEdges(snapshot, unit));
    expect(edges.filter((edge) => !ours.has(edge))).toEqual([]);
  },
};

async function check(family, snapshot) {
  expect(snapshot.diagnostics).toEqual([]);
  for (const unit of snapshot.units) await CHECKS[family](snapshot, unit);
  for (const { from, line, spelling } of snapshot.includes.filter(({ kind }) => kind !== "forced")) {
    const lines = readFileSync(resolve(snapshot.root, snapshot.files[from].path), "utf8").split("\n");
    const written = /^\s*#\s*include(?:_next)?\s*(<.*?>|".*?"|\w+)/.exec(lines[line - 1])?.[1];
    // A directive may name a macro, but in the generated projects only this way.
    if (written === "PICK") expect(lines[line - 2]).toBe(`#define PICK ${spelling}`);
    else expect(written).toBe(spelling);
  }
}

describe.each([
  { family: "clang", cc: CLANG, cxx: tool("clang++") },
  { family: "gcc", cc: GCC, cxx: "g++" },
])("with $family", ({ family, cc, cxx }) => {
  test("every unit of GoogleTest is as the compiler lists it, from both engines", {
    timeout: 600_000,
  }, async () => {
    const build = project();
    const switches = [
      "CMAKE_EXPORT_COMPILE_COMMANDS",
      "gtest_build_tests",
      "gmock_build_tests",
      "gtest_build_samples",
    ];
    const compilers = [`-DCMAKE_C_COMPILER=${cc}`, `-DCMAKE_CXX_COMPILER=${cxx}`];
    mustRun(
      build,
      "cmake",
      "-G",
      "Ninja",
      tool("googletest"),
      ...compilers,
      ...switches.map((name) => `-D${name}=ON`),
    );
    const snapshot = await ingest({ inputs: [build] });
    expect(snapshot.units).toHaveLength(
      JSON.parse(readFileSync(`${build}/compile_commands.json`, "utf8")).length,
    );
    await check(family, snapshot);

    const scanned = await ingestWithWork({ inputs: [build], engine: "scan" });
    expect(scanned.work).toMatchObject({ compiled: 0, problems: [] });
    expect(scanned.snapshot).toEqual({ ...snapshot, createdAt: "" });
  });

  test("every unit of generated projects is as the compiler lists it", async () => {
    await fc.assert(
      fc.asyncProperty(generatedProject, async ({ files, flags }) => {
        await check(
          family,
          await ingestIn(
            project(files),
            flags.map((words) => [cc, ...words]),
          ),
        );
      }),
      { numRuns: Number(process.env.RUNS ?? 30), endOnFailure: true },
    );
  });
});

test("gcc's skipped includes, which it cannot list, are clang's where the two search alike", async () => {
  await fc.assert(
    fc.asyncProperty(generatedProject, async ({ files, flags }) => {
      const alike = Object.entries(files).map(([path, text]) => [
        path,
        text.replaceAll("include_next", "include"),
      ]);
      const snapshot = await ingestIn(
        project(Object.fromEntries(alike)),
        flags.map((words) => [GCC, "-nostdinc", ...words]),
      );
      for (const unit of snapshot.units) {
        await CHECKS.clang(snapshot, { ...unit, arguments: unit.arguments.with(0, CLANG) });
      }
    }),
    { numRuns: Number(process.env.RUNS ?? 30), endOnFailure: true },
  );
});
