import { expect, test } from "vitest";
import { globMatcher } from "../../graph/filter.ts";

test.each([
  ["inc/**", "inc/net/a.h", true],
  ["inc/**", "lib/inc/a.h", false],
  ["inc/*.h", "inc/net/a.h", false],
  ["**/gen/**", "gen/a.h", true],
  ["**/gen/**", "/opt/x/gen/a.h", true],
  ["*.h", "inc/net/a.h", true],
  ["*.h", "/usr/include/stdio.h", true],
  ["inc/net", "inc/net/a.h", true],
  ["inc/", "inc/net/a.h", true],
  ["./inc/**", "inc/net/a.h", true],
  ["inc", "include/a.h", false],
  ["**/*.{h,hpp}", ".hidden/a.hpp", true],
  ["/usr/include/c++/**", "/usr/include/c++/12/vector", true],
])("%s on %s gives %s", (glob, path, matches) => {
  expect(globMatcher([glob])(path)).toBe(matches);
});
