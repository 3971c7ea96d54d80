import fc from "fast-check";
import { expect, test } from "vitest";
import { OutputReader } from "../../../toolchain/dialects/gnu/output-reader.ts";

const OUTPUT = Buffer.from(`# 1 "a.cc"
auto a = R"x(
#include "no.h"
)x" "#" R"(
# 1 "no.h" 1
)";
#include <é.h>
# 6 "a.cc"
# 1 "/sys/\\303\\251\\".h" 1 3 4
#pragma once
# 7 "a.cc" 2

#import "b.h" /* clang -E -dI */
`);

test("the events are the same wherever the stream is cut", () => {
  fc.assert(
    fc.property(fc.array(fc.nat(OUTPUT.length), { maxLength: 30 }), (places) => {
      const cuts = [0, ...places.sort((left, right) => left - right)];
      const reader = new OutputReader(true);
      for (const [index, cut] of cuts.entries()) reader.write(OUTPUT.subarray(cut, cuts[index + 1]));
      expect(reader.events).toMatchObject([
        { type: "directive", kind: "include", spelling: "<é.h>", line: 6 },
        { type: "enter", name: '/sys/é".h', system: true },
        { type: "leave" },
        { type: "directive", kind: "import", spelling: '"b.h"', line: 8 },
      ]);
    }),
  );
});
