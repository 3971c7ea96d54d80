import { describe, expect, test } from "vitest";
import { readInput } from "../../../support/inputs.ts";
import { mustRun, project } from "../../../support/project.ts";

const SILENT = "make --no-print-directory";
const recipe = (...lines) => `all:\n${lines.map((line) => `\t${line}\n`).join("")}`;
const SOURCES = { "x.c": "", "a/x.c": "", "a/y.c": "", "b/x.c": "" };

async function built(makefiles, script) {
  const root = project({ ...SOURCES, ...makefiles });
  return readInput(root, mustRun(root, "sh", "-c", `exec 2>&1; ${script}`));
}

describe("with --no-print-directory", () => {
  test("make -C tells the folder", async () => {
    const root = project({ "lib/a.c": "", "lib/sub/b.c": "" });
    const { sources } = await readInput(root, [
      "make -C lib",
      "cc -c a.c",
      "cd sub && make all",
      "cc -c b.c",
    ]);
    expect(sources).toEqual(["lib/a.c", "lib/sub/b.c"]);
  });

  test("sources of one name stay apart, and the doubt is told", async () => {
    const root = project({
      Makefile: "all:\n\t$(MAKE) -C a\n\t$(MAKE) -C b\n\tcc -DTOP -c main.c\n",
      "a/Makefile": "all:\n\tcc -DA -c main.c\n",
      "b/Makefile": "all:\n\tcc -DB -c main.c\n",
      "main.c": "",
      "a/main.c": "",
      "b/main.c": "",
    });
    const { lines, warnings } = await readInput(root, mustRun(root, "make", "--no-print-directory"));
    expect(lines).toEqual(["a: cc -DA -c main.c", "b: cc -DB -c main.c", ".: cc -DTOP -c main.c"]);
    const doubt = { code: "ambiguous-folder", remedy: expect.stringContaining("--no-print-directory") };
    expect(warnings).toMatchObject([doubt, doubt, doubt]);
  });

  test.each([
    [
      "two makes at once",
      ["make -C a", "make -C b", "cc -c x.c", "cc -c x.c"],
      ["b: cc -c x.c", "a: cc -c x.c"],
      2,
    ],
    [
      "a make after the top's compile",
      ["cc -c y.c", "make -C a", "cc -c y.c"],
      [".: cc -c y.c", "a: cc -c y.c"],
      1,
    ],
    [
      "two objects of one source",
      ["make -C a", "cc -c x.c -o 1.o", "cc -c x.c -o 2.o"],
      ["a: cc -c x.c -o 1.o", "a: cc -c x.c -o 2.o"],
      0,
    ],
    [
      "an object folder that only the top has",
      ["make -C a", "cc -c y.c -o b/y.o"],
      [".: cc -c y.c -o b/y.o"],
      1,
    ],
    [
      "one source seen from two folders",
      ["make -C a", "make -C b", "cc -c ../y.c", "cc -c ../y.c"],
      ["b: cc -c ../y.c", "a: cc -c ../y.c"],
      2,
    ],
  ])("no compile is lost for %s", async (_, log, expected, doubts) => {
    const root = project({ "a/x.c": "", "b/x.c": "", "y.c": "", "a/y.c": "" });
    const { lines, warnings } = await readInput(root, log);
    expect([lines, warnings.length]).toEqual([expected, doubts]);
  });

  test.each(["-Ca", "--directory=a", "--directory a"])("make %s tells the folder too", async (flag) => {
    const { lines } = await built(
      { Makefile: recipe(`$(MAKE) ${flag}`), "a/Makefile": recipe("cc -c y.c") },
      SILENT,
    );
    expect(lines).toEqual(["a: cc -c y.c"]);
  });

  test.each(["$(MAKE) -C a clean", "$(MAKE) -s -C a", "cd a && cmake -E touch z"])(
    "`%s` takes no compile",
    async (line) => {
      const makefiles = {
        Makefile: recipe(line, "cc -c x.c"),
        "a/Makefile": `${recipe("cc -c y.c")}clean:\n`,
      };
      expect(await built(makefiles, SILENT)).toMatchObject({ lines: [".: cc -c x.c"], warnings: [] });
    },
  );

  test("a goal that merely ends in clean keeps its compile", async () => {
    const makefiles = { Makefile: recipe("$(MAKE) -C a pdfclean"), "a/Makefile": "pdfclean:\n\tcc -c x.c\n" };
    expect((await built(makefiles, SILENT)).lines).toEqual(["a: cc -c x.c"]);
  });

  test("folders that have built their own source of a name cast no doubt", async () => {
    const log = ["make -C a", "cc -DA -c z.c", "make -C b", "cc -DB -c z.c"];
    expect(await readInput(project({ "a/z.c": "", "b/z.c": "" }), log)).toMatchObject({
      lines: ["a: cc -DA -c z.c", "b: cc -DB -c z.c"],
      warnings: [],
    });
  });

  test.each([
    [
      "a log of two builds",
      { Makefile: recipe("cc -c x.c", "$(MAKE) -C a"), "a/Makefile": recipe("cc -c y.c") },
      `${SILENT}; ${SILENT}`,
    ],
    [
      "a source that two folders reach",
      {
        Makefile: recipe("$(MAKE) -C b"),
        "b/Makefile": recipe("$(MAKE) -C ../a", "cc -I. -c ../x.c"),
        "a/Makefile": recipe("cc -c y.c"),
      },
      SILENT,
    ],
    [
      "a source that is named in full",
      { Makefile: recipe("$(MAKE) -C a"), "a/Makefile": recipe("cc -I. -c $(CURDIR)/y.c") },
      SILENT,
    ],
    [
      "a subfolder that has a namesake at the top",
      {
        Makefile: recipe("$(MAKE) -C a"),
        "a/Makefile": recipe("$(MAKE) -C b"),
        "a/b/Makefile": recipe("cc -c x.c"),
        "a/b/x.c": "",
      },
      SILENT,
    ],
  ])("the doubt is told for %s", async (_, makefiles, script) => {
    expect((await built(makefiles, script)).warnings).toMatchObject([{ code: "ambiguous-folder" }]);
  });
});

describe("beside makes that name their folders", () => {
  const A = { "a/Makefile": recipe("cc -c y.c") };

  test.each([
    ["make -w", { Makefile: recipe("cc -c x.c") }, ".: cc -c x.c"],
    ["cd b; make -w", { "b/Makefile": recipe("cc -I. -c ../x.c") }, "b: cc -I. -c ../x.c"],
    [
      "ninja -v -C b",
      { "b/build.ninja": "rule cc\n  command = cc -c $in\nbuild x.o: cc x.c\n" },
      "b: cc -c x.c",
    ],
  ])("a script's echo of make -C does not outlast `%s`", async (next, files, line) => {
    expect(await built({ ...A, ...files }, `set -x; make -C a; ${next}`)).toMatchObject({
      lines: ["a: cc -c y.c", line],
      warnings: [],
    });
  });

  test("a make that Ninja ran takes none of Ninja's compiles", async () => {
    const rules = "rule sub\n  command = cd a && make\nrule cc\n  command = cc -c $in\n";
    const files = {
      "a/Makefile": recipe("@true"),
      "build.ninja": `${rules}build s: sub\nbuild x.o: cc x.c || s\n`,
    };
    expect(await built(files, "ninja -v -C .")).toMatchObject({ lines: [".: cc -c x.c"], warnings: [] });
  });

  test("a silent make keeps its compile, and takes none from the next", async () => {
    const makefiles = {
      Makefile: recipe("$(MAKE) -C b", "$(MAKE) --no-print-directory -C a", "$(MAKE) -C b"),
      "a/Makefile": recipe("cc -DA -c x.c -o a.o"),
      "b/Makefile": recipe("cc -DB -c x.c"),
    };
    const { lines } = await built(makefiles, "make");
    expect([...new Set(lines)]).toEqual(["b: cc -DB -c x.c", "a: cc -DA -c x.c -o a.o"]);
  });
});
