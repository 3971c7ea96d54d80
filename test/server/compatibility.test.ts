// What version 1 offered stays. The fixtures never change: new fields, arguments and parameters pass without that.
import { readFileSync } from "node:fs";
import { buildSchema, DangerousChangeType, findBreakingChanges, findDangerousChanges } from "graphql";
import { beforeAll, expect, test } from "vitest";
import { createSchema } from "../../server/graphql/schema.ts";
import { SAMPLE } from "../store/contract.ts";
import { serveSnapshot } from "../support/server.ts";

const fixture = (name) => readFileSync(new URL(`../fixtures/v1/${name}`, import.meta.url), "utf8");

function breaksFrom(text) {
  const schemas = [buildSchema(text), createSchema()];
  const defaults = findDangerousChanges(...schemas).filter(
    ({ type }) => type === DangerousChangeType.ARG_DEFAULT_VALUE_CHANGE,
  );
  return [...findBreakingChanges(...schemas), ...defaults].map(({ description }) => description);
}

test("the schema breaks no query that version 1 took", () => {
  expect(breaksFrom(fixture("schema.graphql"))).toEqual([]);
});

test.each([
  ["a removed field", "type Graph {", "type Graph { gone: Int"],
  ["a changed type", "generation: ID!", "generation: Int!"],
  ["a changed default", "minShare: Float = 0.5", "minShare: Float = 0.6"],
])("%s would be noticed", (_, now, before) => {
  expect(breaksFrom(fixture("schema.graphql").replace(now, before))).toHaveLength(1);
});

let url;
beforeAll(async () => {
  ({ url } = await serveSnapshot(SAMPLE, { token: "secret" }));
});

test.each(JSON.parse(fixture("routes.json")))(
  "$method $path $body answers as in version 1",
  async (route) => {
    const { method, path, body, sends, status, type, keys = [] } = route;
    const headers = { authorization: "Bearer secret", ...sends };
    const response = await fetch(new URL(path, url), { method, headers, body });
    const text = await response.text();
    expect([response.status, response.headers.get("content-type")?.split(";")[0]]).toEqual([status, type]);
    expect(keys.filter((key) => !(key in JSON.parse(text)))).toEqual([]);
  },
);
