import { expect, test } from "vitest";
import { ingest } from "../../../ingest/ingest.ts";
import { project } from "../../support/project.ts";

test("a marker in a legacy code page is reported with its line", async () => {
  const text = '# 1 "a.c"\n# 1 "\xe9.h" 1\n# 2 "a.c" 2\n';
  const root = project({ "a.c": "", "a.i": Buffer.from(text, "latin1") });
  const { diagnostics } = await ingest({ inputs: [`${root}/a.i`], root });
  expect(diagnostics.find(({ code }) => code === "bad-encoding").place).toEqual({ path: "a.i", line: 2 });
});
