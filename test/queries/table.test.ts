import { join } from "node:path";
import { build } from "vite";
import { expect, test } from "vitest";
import { QUESTIONS } from "../../queries/table.ts";
import { root } from "../../scripts/project.js";
import { createSchema } from "../../server/graphql/schema.ts";

test("GraphQL's defaults are the table's, but that it lists what concerns system headers alone", () => {
  const fields = createSchema().getQueryType().getFields();
  const differing = Object.entries(QUESTIONS).flatMap(([name, entry]) =>
    (fields[entry.field ?? name]?.args ?? [])
      .filter((each) => each.defaultValue !== undefined && each.name in entry.arguments)
      .filter((each) => each.defaultValue !== entry.arguments[each.name].default)
      .map((each) => `${name}.${each.name}`),
  );
  expect(differing).toEqual(["cycles.withSystem"]);
});

test("the questions need nothing of Node's, so that they can run in a browser", async () => {
  const imported = [];
  const noting = { name: "noting", enforce: "pre", resolveId: (id) => void imported.push(id) };
  const lib = { entry: join(root, "queries/table.ts"), formats: ["es"] };
  await build({ configFile: false, logLevel: "silent", plugins: [noting], build: { write: false, lib } });
  expect(imported).toContain("./questions/why.ts");
  expect(imported.filter((id) => id.startsWith("node:"))).toEqual([]);
});
