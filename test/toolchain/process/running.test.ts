import { expect, test } from "vitest";
import { unitIds } from "../../../graph/unit-set.ts";
import { dialectFor } from "../../../toolchain/dialects/dialects.ts";
import { processesWith } from "../../support/processes.ts";
import { codesOf, edgesOf, ingestIn, mustRun, project, statusesOf } from "../../support/project.ts";

/** gcc waits for ever on `hang.c`, which includes a pipe. */
function hangingProject() {
  const root = project({ "hang.c": '#include "gone.h"\n#include "pipe.h"\n', "ok.c": "" });
  mustRun(root, "mkfifo", "pipe.h");
  return { root, mark: `MARK=${root}` };
}

test("a compiler that hangs is killed with its children, and fails that unit alone", async () => {
  const { root, mark } = hangingProject();
  const snapshot = await ingestIn(
    root,
    [
      ["gcc", "-D", mark, "-c", "hang.c"],
      ["gcc", "-c", "ok.c"],
    ],
    { timeoutSeconds: 4 },
  );
  expect(statusesOf(snapshot)).toEqual(["failed", "ok"]);
  expect(codesOf(snapshot)).toEqual(["timeout"]);
  await expect.poll(() => processesWith(mark)).toEqual([]);
});

test("a compiler that crashes fails that unit alone", async () => {
  const root = project({
    "a.c": "",
    "b.c": "",
    cc: { script: 'case "$*" in *a.c) kill -SEGV $$;; esac; exec gcc "$@"' },
  });
  const snapshot = await ingestIn(root, ["./cc -c a.c", "./cc -c b.c"]);
  expect(statusesOf(snapshot)).toEqual(["failed", "ok"]);
  expect(snapshot.diagnostics[0].message).toBe("./cc was ended by SIGSEGV");
});

test("a compiler that is not installed gives one message, and --compiler replaces it", async () => {
  const root = project({ "a.c": '#include "b.h"\n', "b.c": "", "b.h": "" });
  const commands = ["/opt/sdk/bin/xyz-elf-gcc -c a.c", "/opt/sdk/bin/xyz-elf-gcc -c b.c"];
  const { diagnostics } = await ingestIn(root, commands);
  expect(diagnostics).toMatchObject([
    {
      message: "the compiler /opt/sdk/bin/xyz-elf-gcc is not installed",
      remedy: expect.stringContaining("--compiler xyz-elf-gcc="),
    },
  ]);
  expect(unitIds(diagnostics[0].units)).toEqual([0, 1]);
  expect(
    edgesOf(await ingestIn(root, commands, { compilers: [{ from: "xyz-elf-gcc", to: "gcc" }] })),
  ).toEqual(["a.c:1 -> b.h"]);
});

test("a compiler whose output lacks a file that it opened makes the unit partial", async () => {
  const root = project({ "a.c": '#include "b.h"\n', "b.h": "", cc: { script: 'gcc "$@" | grep -v b.h' } });
  expect(codesOf(await ingestIn(root, ["./cc -c a.c"]))).toEqual(["trace-mismatch"]);
});

test("units run side by side", async () => {
  const meet =
    'case "$*" in *a.c) touch a; until [ -e b ]; do sleep 0.05; done;; *b.c) touch b;; esac; exec gcc "$@"';
  const root = project({ "a.c": "", "b.c": "", cc: { script: meet } });
  expect(
    statusesOf(await ingestIn(root, ["./cc -c a.c", "./cc -c b.c"], { jobs: 2, timeoutSeconds: 30 })),
  ).toEqual(["ok", "ok"]);
});

test("cross and versioned drivers are recognised, and other programs are not", () => {
  const drivers = [
    "cc",
    "/usr/bin/g++-12",
    "arm-none-eabi-gcc",
    "clang++-19",
    "x86_64-w64-mingw32-g++-posix",
    "C:\\bin\\GCC.EXE",
    "aarch64-linux-android21-clang",
    "emcc",
    "icpx",
  ];
  expect(drivers.filter((program) => dialectFor(program) === undefined)).toEqual([]);
  const others = [
    "gfortran",
    "ld",
    "gcc-ar",
    "clang-tidy",
    "sh",
    "python3",
    "rcc",
    "windres",
    "yacc",
    "x86_64-linux-gnu-gcc-ranlib-12",
  ];
  expect(others.filter((program) => dialectFor(program) !== undefined)).toEqual([]);
});

test("distcc runs cc where a source comes first", async () => {
  const { units } = await ingestIn(project({ "a.c": "" }), ["distcc a.c -c"]);
  expect(units).toMatchObject([{ status: "ok", arguments: ["cc", "a.c", "-c"] }]);
});
