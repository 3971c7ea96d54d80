import fc from "fast-check";
import { expect, test } from "vitest";
import { cleanFlags } from "../../toolchain/dialects/gnu/clean-flags.ts";
import { cleanMsvcFlags } from "../../toolchain/dialects/msvc/clean-flags.ts";
import { mutationsOf, runs } from "../support/mutations.ts";
import { readWith } from "../support/text-readers.ts";

// One word a line, so that the mutations move whole words.
const lines = (command) => `${command.replaceAll(" ", "\n")}\n`;
const wordsOf = (text) => text.split("\n");
const PIECES = [
  ..."-Xclang -Xpreprocessor -Xarch_host -Xassembler -Xlinker -I -D -x -o -- -h -include --include= /D /I /link /clang:-I -target -fplugin=p -load -MD"
    .split(" ")
    .map(lines),
  ...["-Wp,", "-Xclang=", "/clang:", "--warn-p,", "--include=", ",", "=", "-", "/", "\0"],
];
const UNSAFE = /^(-Xclang=)?(-fplugin=.*|--plugin=.*|-wrapper|-load|-MF.*|-save-temps)$/s;

test("no damaged gcc or clang command keeps a word that loads or writes, or changes when cleaned again", () => {
  const samples = [
    "-Wp,-MMD,a.d -nostdinc -I inc -include k.h -DA=1 -fplugin=p -wrapper w -save-temps -c -o a.o a.c",
    "-arch arm64 -Xclang -load -Xclang p -Xclang -include-pch -Xclang a.pch --plugin=p -MF a.d -x c -- a.c",
  ];
  fc.assert(
    fc.property(mutationsOf(samples.map(lines), PIECES), (text) => {
      readWith("command", wordsOf(text).join(" "));
      const { flags, forced, input, precompiled } = cleanFlags(wordsOf(text), (path) => path.endsWith("a.c"));
      const passed = [...flags, ...forced.map(({ name }) => name), ...precompiled, ...input];
      expect(passed.filter((word) => UNSAFE.test(word))).toEqual([]);
      expect(cleanFlags(flags, () => false).flags).toEqual(flags);
    }),
    runs(3000),
  );
});

test("no damaged cl command keeps a word that loads or writes", () => {
  const sample =
    "/nologo /I inc /DA=1 /FIk.h /B1p /Foa.obj /clang:-fplugin=p -Xclang -load -Xclang p /c /Tp a.c";
  fc.assert(
    fc.property(mutationsOf([lines(sample)], PIECES), (text) => {
      readWith("msvcCommand", wordsOf(text).join(" "));
      const cleanedFor = (program) =>
        cleanMsvcFlags({ arguments: [program, ...wordsOf(text)], environment: [], source: "a.c" }).flags.join(
          "\n",
        );
      expect(cleanedFor("cl")).not.toMatch(/^[-/](B1|Fo)/m);
      expect(cleanedFor("clang-cl")).not.toMatch(/(?<!-Xclang\n)^(\/clang:)?-fplugin|^-Xclang[\n=]-load$/m);
    }),
    runs(3000),
  );
});
