import { expect, test } from "vitest";
import { IdCache } from "../../../store/neo4j/cache.ts";

test("readers at one time share a fetch, and one that failed is tried again", async () => {
  const fetched = [];
  const cache = new IdCache(async (ids) => {
    if (fetched.push(ids) === 1) throw new Error("down");
    return ids.map((id) => [id, id * 10]);
  });
  const both = () => Promise.allSettled([cache.get([1, 2]), cache.get([2, 3])]);
  expect((await both()).map(({ status }) => status)).toEqual(["rejected", "rejected"]);
  expect((await both()).map(({ value }) => value)).toEqual([
    [10, 20],
    [20, 30],
  ]);
  expect(fetched).toEqual([[1, 2], [3], [1, 2]]);
});
