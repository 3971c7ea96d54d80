import fc from "fast-check";
import { expect, test } from "vitest";
import { splitCommand, splitResponseFile, splitWindows } from "../../../toolchain/commands/split.ts";
import { mustRun, project } from "../../support/project.ts";

test.each([
  String.raw`cc -DV=\"x\" '-DW="a b"' "my dir/a.c" a\ b`,
  String.raw`cc -DV="\"a b\"" -DP="\"c:\\\\x\"" '' 'it'\''s'`,
  String.raw`cc -DA='\\n'"b" -DB=\\\\"c" "-DO=\$ORIGIN" "a\b"`,
])("%s is split as sh splits it", (command) => {
  const bySh = mustRun("/", "sh", "-c", `printf '%s\\0' ${command}`).split("\0").slice(0, -1);
  expect(splitCommand(command, "/build")).toEqual(bySh);
});

test("any quoting is split as sh splits it", () => {
  const plain = fc.constantFrom("a", "-D=", "é", "\\\\", '\\"', "\\'", "\\ ", "\\$");
  const single = fc.string({ unit: fc.constantFrom("a", " ", "\\", '"', "$") }).map((text) => `'${text}'`);
  const double = fc
    .string({ unit: fc.constantFrom("a", " ", "'", "\\\\", '\\"', "\\$", "\\n") })
    .map((text) => `"${text}"`);
  fc.assert(
    fc.property(fc.array(fc.oneof(plain, single, double, fc.constant(" "))), (pieces) => {
      const command = `cc ${pieces.join("")}`;
      const bySh = mustRun("/", "sh", "-c", `printf '%s\\0' ${command}`).split("\0").slice(0, -1);
      expect(splitCommand(command, "/build")).toEqual(bySh);
    }),
  );
});

test("nothing is expanded", () => {
  expect(splitCommand("cc $HOME `id` *.c ~", "/build")).toEqual(["cc", "$HOME", "`id`", "*.c", "~"]);
});

// The table in Microsoft's "Parsing C command-line arguments".
test.each([
  ['"a b c" d e', ["a b c", "d", "e"]],
  [String.raw`"ab\"c" "\\" d`, ['ab"c', "\\", "d"]],
  [String.raw`a\\\b d"e f"g h`, [String.raw`a\\\b`, "de fg", "h"]],
  [String.raw`a\\\"b c d`, [String.raw`a\"b`, "c", "d"]],
  [String.raw`a\\\\"b c" d e`, [String.raw`a\\b c`, "d", "e"]],
  ['a"b"" c d', ['ab" c d']],
])("%s is split by Windows rules", (command, words) => {
  expect(splitWindows(command)).toEqual(words);
});

test("a Windows command keeps its backslashes, and an unquoted compiler path its spaces", () => {
  const command = String.raw`C:\Program Files (x86)\VC\cl.exe /Fo"o\\" c:\s\a.cpp`;
  expect(splitCommand(command, "C:\\build")).toEqual([
    String.raw`C:\Program Files (x86)\VC\cl.exe`,
    "/Foo\\",
    String.raw`c:\s\a.cpp`,
  ]);
});

test("a response file is split as gcc splits it", () => {
  const text = `-DA="a b"\r-DB='c \\'d\\''\n\t-DC=e\\ f -DD="\\"g\\\\\\\\\\""`;
  const macros = mustRun(project({ flags: text }), "gcc", "@flags", "-E", "-dM", "-xc", "/dev/null");
  const byGcc = [...macros.matchAll(/^#define ([A-D]) (.*)$/gm)]
    .map(([, name, value]) => `-D${name}=${value}`)
    .sort();
  expect(splitResponseFile(text)).toEqual(byGcc);
});
