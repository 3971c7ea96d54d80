// What clang's "JSON Compilation Database Format Specification" says, and what its own reader takes besides.
import { expect, test } from "vitest";
import { decodeStream } from "../../../base/host/text.ts";
import { ingest } from "../../../ingest/ingest.ts";
import { readInput } from "../../support/inputs.ts";
import { edgesOf, project } from "../../support/project.ts";

const read = (...entries) =>
  readInput(
    project({ "a.c": "" }),
    JSON.stringify(entries.map((entry) => ({ directory: ".", file: "a.c", ...entry }))),
  );

test("a command, its arguments and a list that holds only the command are one compile", async () => {
  const command = String.raw`cc -DV="a b, \"c\" and \\d" -c a.c`;
  const { lines } = await read(
    { command },
    { arguments: ["cc", String.raw`-DV=a b, "c" and \d`, "-c", "a.c"] },
    { arguments: [command] },
  );
  expect(lines).toEqual([String.raw`.: cc -DV=a b, "c" and \d -c a.c`]);
});

test("an entry with both counts by its arguments", async () => {
  expect((await read({ command: "cc -DA -c a.c", arguments: ["cc", "-DB", "-c", "a.c"] })).lines).toEqual([
    ".: cc -DB -c a.c",
  ]);
});

test("an array that is cut off between two entries is refused", async () => {
  await expect(readInput(project(), '[\n{"directory": ".", "command": "cc -c a.c"},\n')).rejects.toThrow(
    "closing ]",
  );
});

test("a database from a pipe that gives a byte at a time is decoded", async () => {
  let text = "";
  const bytes = [...Buffer.from("\ufeff[é]", "utf16le")].map((byte) => Uint8Array.of(byte));
  for await (const chunk of decodeStream(bytes)) text += chunk;
  expect(text).toBe("[é]");
});

test.each([
  ["on a line each", "-xc++\n-I\nmy inc/\n"],
  ["with a value on its flag's line, and a comment", "# for clangd\n-x c++\n-I my inc/\n"],
])("compile_flags.txt has arguments %s, and paths that start at its folder", async (_, flags) => {
  const root = project({
    "compile_flags.txt": flags,
    "src/a.c": "#ifdef __cplusplus\n#include <a.h>\n#endif\n",
    "my inc/a.h": "",
  });
  expect(edgesOf(await ingest({ inputs: [root] }))).toEqual(["src/a.c:2 -> my inc/a.h"]);
});
