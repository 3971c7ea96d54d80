import { expect, test } from "vitest";
import { lineAfterEdit } from "../../graph/moved-lines.ts";

test.each([
  ["all move down", [13, 23], [38, 48], [38, 48]],
  ["the first is deleted", [13, 23], [22], [undefined, 22]],
  ["the second is deleted", [13, 23], [13], [13, undefined]],
  ["the first of two near ones is deleted", [1, 3], [2], [undefined, 2]],
  ["the middle one is deleted", [4, 6, 8], [4, 7], [4, undefined, 7]],
  ["one comes in between", [5, 20], [5, 9, 21], [5, 21]],
  ["all are deleted", [5, 20], [], [undefined, undefined]],
])("equal lines are followed when %s", (_, before, after, expected) => {
  expect(before.map((line) => lineAfterEdit(line, before, after))).toEqual(expected);
});

test.each([
  ["the doomed one of two neighbours has gone", [1, 2], [1], [1], [undefined, 1]],
  ["so has it when a doomed line between them went too", [1, 3], [1], [1, 2], [undefined, 1]],
  ["one is left of two doomed neighbours", [1, 2], [1], [1, 2], [1, undefined]],
  ["a doomed line stays when a far one went instead", [13, 23], [13], [13], [13, undefined]],
])("%s", (_, before, after, doomed, expected) => {
  expect(before.map((line) => lineAfterEdit(line, before, after, doomed))).toEqual(expected);
});
