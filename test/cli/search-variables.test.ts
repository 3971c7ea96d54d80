import { readFileSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { tool } from "../../scripts/system-tools.js";
import { guarded } from "../support/checked-project.ts";
import { includemap } from "../support/cli.ts";
import { COMPILERS, database, mustRun, project } from "../support/project.ts";

describe.each(COMPILERS)("with $family, the folders of a command's variables", ({ cc }) => {
  test.each([
    ["a.c", []],
    ["a.cpp", []],
    ["a.c", ["-x", "c++"]],
    ["a.cpp", ["-xc"]],
    ["a.S", []],
    ["a.cpp", ["-Xlinker", "-x"]],
    ["a.c", ["--language=c++"]],
    ["a.c", [], ["-x", "c++"]],
  ])("are searched for %s %j in the same order as flags", async (source, language, late = []) => {
    const folders = ["own", "system", "path", "-", "c", "cxx", "after"];
    const root = project({ [source]: "", ...Object.fromEntries(folders.map((name) => [`${name}/a.h`, ""])) });
    const variables = ["CPATH=path::-", "C_INCLUDE_PATH=c", "CPLUS_INCLUDE_PATH=cxx"];
    const flags = ["-Iown", "-isystem", "system", "-idirafter", "after", ...language];
    const command = ["env", ...variables, cc, ...flags, "-c", source, ...late];
    await includemap(root, "ingest", database(root, [command]));
    const [entry] = JSON.parse((await includemap(root, "affected", ".", "--compile-commands", "-")).stdout);
    const searched = (words) =>
      mustRun(root, "sh", "-c", '"$@" -E -v 2>&1', "sh", ...words)
        .match(/search starts here:.*End of search list/s)[0]
        .replace(" ./-\n", " -\n")
        .replace(" ./\n", " .\n");
    expect(entry.arguments[0]).toBe(cc);
    expect(searched(command)).toMatch(/^ own\n path\n \.\n -\n system\n (c|cxx)\n/m);
    expect(searched(entry.arguments)).toBe(searched(command));
  });

  test("reach a patched header, clang-tidy and a bundle", async () => {
    const root = project({
      "ext/low.h": guarded("LOW_H", "size_t low(void);"),
      "inc/top.h": guarded("TOP_H", "#include <low.h>"),
      "a.c": '#include <stddef.h>\n#include "top.h"\n',
    });
    const [tidy, out] = [project(), project()];
    await includemap(
      root,
      "ingest",
      database(root, [["env", `CPATH=${root}/ext`, cc, "-Iinc", "-c", "a.c"]]),
    );
    await includemap(root, "bundle", "top.h", "--fix", "-o", join(out, "first"));
    await includemap(root, "check", "--fix");
    expect(readFileSync(join(root, "ext/low.h"), "utf8")).toContain("#include <stddef.h>");
    await includemap(root, "header-commands", "-o", join(tidy, "compile_commands.json"));
    mustRun(root, tool("clangTidy"), "-p", tidy, "--checks=-*,bugprone-*", "inc/top.h");

    rmSync(join(root, "ext"), { recursive: true });
    const moved = join(out, "moved");
    renameSync(join(out, "first"), moved);
    const flags = readFileSync(join(moved, "compile_flags.txt"), "utf8").trim().split("\n");
    mustRun(moved, cc, ...flags, "-fsyntax-only", "inc/top.h");
  });
});

test("a command of clang-cl, whatever its version, gets no -isystem", async () => {
  const root = project({
    "a.c": "",
    "inc/a.h": "",
    "clang-cl-19": { script: `exec ${tool("clangCl")} "$@"` },
  });
  const command = ["./clang-cl-19", "/c", "a.c"];
  await includemap(root, "ingest", database(root, [["env", "C_INCLUDE_PATH=inc", ...command]]));
  const { stdout } = await includemap(root, "affected", ".", "--compile-commands", "-");
  expect(JSON.parse(stdout)[0].arguments).toEqual(command);
});
