// Makes a fresh clone ready, and a changed one current, so that testing, running and installing need no other step.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { removeLinkToClone } from "./git-install.js";
import { installPackages, root, run } from "./project.js";

const changedAt = (path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;

// Before `prepare`, npm has installed the packages itself, unless it is installing this folder somewhere else.
const lacksPackages =
  process.env.npm_lifecycle_event === "prepare"
    ? changedAt("node_modules/typescript") === 0
    : changedAt("node_modules/.package-lock.json") < changedAt("package-lock.json");
if (lacksPackages) installPackages();

const { include } = JSON.parse(readFileSync(join(root, "tsconfig.json"), "utf8"));
const sources = [...include, "scripts"].flatMap((folder) =>
  ["", ...readdirSync(join(root, folder), { recursive: true })].map((name) => join(folder, name)),
);
const inputs = [
  ...sources.filter((path) => !path.includes("generated")),
  "package-lock.json",
  "vite.config.js",
];
if (inputs.some((path) => changedAt(path) > changedAt("dist/.built")))
  run(process.execPath, "scripts/build.js");

if (process.env.npm_lifecycle_event === "prepare") removeLinkToClone();
