import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { ingest } from "../../../ingest/ingest.ts";
import { BUILT_CLI, exampleProject } from "../../support/cli.ts";
import { mustRun, write } from "../../support/project.ts";

const BUILD = {
  "CMakeLists.txt": `cmake_minimum_required(VERSION 3.16)
project(station C)
include_directories(include third_party/crc third_party)
add_compile_options(-include station/config.h)
add_subdirectory(src)
add_library(tests OBJECT tests/frame_test.c)`,
  "src/CMakeLists.txt": `add_library(station OBJECT log.c net/frame.c hal/bus.c)
target_compile_definitions(station PRIVATE "NAME=\\"a b\\"")
add_library(simulated OBJECT hal/bus.c)
target_compile_definitions(simulated PRIVATE STATION_SIMULATOR)`,
};

/** All of a graph but the folders and flags of its units, which differ between generators. */
async function graphOf(root, input) {
  const { files, units, includes } = await ingest({ inputs: [`${root}/${input}`], root });
  return {
    files,
    includes,
    units: units.map(({ source, object, status }) => [source, object.replace(/^\w+/, ""), status]),
  };
}

/** bear leaves out the flags for dependency files, and moves `-c`. */
const isKeptByBear = (word, index, words) =>
  !/^-(c|M[DTF])$/.test(word) && !/^-M[TF]$/.test(words[index - 1]);

test("a project gives one graph from its database, its logs, capture and wrap, and capture agrees with bear", async () => {
  const root = exampleProject();
  write(root, BUILD);
  const run = (...words) => mustRun(root, ...words);
  const launcher = `-DCMAKE_C_COMPILER_LAUNCHER=${[...BUILT_CLI, "wrap"].join(";")}`;
  run("cmake", "-B", "made", "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON");
  write(root, { "make.log": run("make", "-C", "made", "-j3", "VERBOSE=1") });
  run(...BUILT_CLI, "capture", "-o", "captured.json", "--", "make", "-C", "made", "clean", "all");
  run("bear", "--output", "bear.json", "--", "make", "-C", "made", "clean", "all");
  run("cmake", "-B", "ninja", "-G", "Ninja", launcher);
  const log = run("ninja", "-C", "ninja", "-v");
  write(root, { "ninja.log": log.replaceAll(BUILT_CLI.join(" "), "includemap") });

  const expected = await graphOf(root, "made/compile_commands.json");
  expect(expected.units.map(([, , status]) => status)).toEqual(Array(5).fill("ok"));
  for (const input of ["make.log", "ninja.log", "captured.json", "ninja"]) {
    expect(await graphOf(root, input), input).toEqual(expected);
  }
  const entries = (name) =>
    JSON.parse(readFileSync(`${root}/${name}`, "utf8"))
      .map(({ directory, file, output, arguments: words }) =>
        JSON.stringify([directory, file, output, words.filter(isKeptByBear)]),
      )
      .sort();
  expect(entries("captured.json")).toEqual(entries("bear.json"));
});
