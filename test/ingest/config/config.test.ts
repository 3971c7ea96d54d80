import Ajv from "ajv";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { loadConfig } from "../../../ingest/config/file.ts";
import { includemap } from "../../support/cli.ts";
import { SAVED_FORMS } from "../../support/inputs.ts";
import { database, project } from "../../support/project.ts";

const CONFIG = `inputs: [é/compile_commands.json]
root: .
exclude: [vendor]
mapPaths: { /ci: . }
compilers: { xcc: gcc }
define: [LEVEL=1]
flags:
  - remove: ["-mcpu=*", "-include gone.h"]
  - files: ["src/b*"]
    add: [-DB]
profiles:
  arm:
    compilers: { xcc: tools/arm-gcc }
    define: [LEVEL=2]
`;

function configured(config = CONFIG) {
  const root = project({
    "includemap.yaml": config,
    "src/a.c": "",
    "src/b.c": "",
    "vendor/v.c": "",
    "other.log": "cc -c src/a.c\n",
  });
  const entry = (source) => ({ directory: "/ci", command: `xcc -mcpu=x -include gone.h -c ${source}` });
  database(`${root}/é`, ["src/a.c", "src/b.c", "vendor/v.c"].map(entry));
  const commands = async (...words) => {
    const { stdout } = await includemap(`${root}/src`, "commands", ...words);
    return JSON.parse(stdout).map((found) => found.arguments.join(" ").replace(root, "ROOT"));
  };
  return { root, commands };
}

test("the nearest config gives inputs, excludes, mappings and flags, relative to its own folder", async () => {
  expect(await configured().commands()).toEqual(["gcc -c src/a.c -DLEVEL=1", "gcc -c src/b.c -DLEVEL=1 -DB"]);
});

test("a named profile lies over the rest, and the command line over both", async () => {
  const { commands } = configured();
  expect((await commands("--profile", "arm"))[0]).toBe("ROOT/tools/arm-gcc -c src/a.c -DLEVEL=2");
  const flags = "--profile arm --compiler xcc=cc -DLEVEL=3 --remove-flag -DB --add-flag -O2".split(" ");
  expect((await commands(...flags))[1]).toBe("cc -c src/b.c -DLEVEL=3 -O2");
  expect(await commands("../other.log")).toEqual(["cc -c src/a.c -DLEVEL=1"]);
});

test("ingest takes the config too, and an unknown profile is named", async () => {
  const { root } = configured();
  const { stdout } = await includemap(root, "ingest", "--json");
  expect(JSON.parse(stdout)).toMatchObject({ root, ok: 2, skipped: 1 });
  const { code, stderr } = await includemap(root, "ingest", "--profile", "amr");
  expect([code, stderr]).toEqual([2, expect.stringContaining("did you mean:\n    arm")]);
});

describe("the file", () => {
  const load = (content) => loadConfig(`${project({ "c.yaml": content })}/c.yaml`);

  test.each(SAVED_FORMS)("reads the same %s", async (_, save) => {
    expect((await load(save(CONFIG))).config).toEqual(parse(CONFIG));
  });

  test.each([
    ["root: .\nexlude: [a]\n", 2, "exlude: there is no such key"],
    [
      "flags:\n  - add: [-g]\n  - files: [a]\n    add: -g\n",
      4,
      "flags[1].add: expected array, received string; write a list",
    ],
    ["profiles:\n  arm:\n    jobs: 0\n", 3, "profiles.arm.jobs:"],
    ['{\n "root": ".",\n "inputs": [1]\n}', 3, "inputs[0]: expected string"],
    ["root: .\nroot: ..\n", 2, "unique"],
    ["root: .\nexclude:\n  - *.gen.c\n", 3, "cannot read the config"],
    ["- a\n", 1, "the config: expected object"],
    [Buffer.from("root: .\ninputs: [é]\n", "latin1"), 2, "neither UTF-8 nor UTF-16"],
  ])("%j is refused, with the line and the key", async (content, line, text) => {
    await expect(load(content)).rejects.toMatchObject({
      problem: { place: { line }, message: expect.stringContaining(text) },
    });
  });

  test("a misspelt key gets a proposal, and every mistake is listed", async () => {
    await expect(load("profiles:\n  a:\n    mappaths: {}\njobs: many\n")).rejects.toMatchObject({
      candidates: ["mapPaths"],
      problem: { notes: [expect.stringMatching(/^line 4: jobs: /)] },
    });
  });

  test("`config` checks it, and its JSON schema takes and refuses the same", async () => {
    const { root } = configured();
    expect(JSON.parse((await includemap(root, "config")).stdout)).toEqual(parse(CONFIG));
    const isValid = new Ajv().compile(JSON.parse((await includemap(root, "config", "--schema")).stdout));
    const verdicts = [CONFIG, "exlude: []", "jobs: 0", "flags: [{add: x}]"].map((text) =>
      isValid(parse(text)),
    );
    expect(verdicts).toEqual([true, false, false, false]);
  });
});
