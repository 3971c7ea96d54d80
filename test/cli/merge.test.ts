import { expect, test } from "vitest";
import { BUILT_CLI, exampleProject, includemap, start } from "../support/cli.ts";
import { neo4jProject } from "../support/neo4j.ts";
import { project, treeState } from "../support/project.ts";

test("shards in both kinds of store merge into both, and export as one run does", async () => {
  const cwd = exampleProject();
  const [shard, merged] = [await neo4jProject(), await neo4jProject()];
  const run = async (...words) => {
    const { code, stdout, stderr } = await start([...BUILT_CLI, ...words], { cwd, env: merged.env }).ended;
    expect(code, stderr).toBe(0);
    return stdout;
  };
  const exported = async (...flags) => ({
    ...JSON.parse(await run("export", "--format", "json", ...flags)),
    createdAt: "",
  });
  await run("ingest", "--root", ".", "--store", "whole");
  await run("ingest", "--root", ".", "--shard", "1/2", "--store", "first");
  await run("ingest", "--root", ".", "--shard", "2/2", "--project", shard.project);
  const whole = await exported("--store", "whole");
  expect(JSON.parse(await run("merge", "first", shard.store.location, "--json")).units).toBe(
    whole.units.length,
  );
  expect(await exported()).toEqual(whole);
  await run("merge", merged.store.location, "--store", "copy");
  expect(await exported("--store", "copy")).toEqual(whole);
});

test("an input that holds no graph stops the merge before anything is written", async () => {
  const cwd = project({ "empty/.keep": "" });
  const before = treeState(cwd);
  expect(await includemap(cwd, "merge", "empty", "--store", "out")).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/no-graph.*empty/),
  });
  expect(treeState(cwd)).toEqual(before);
});
