// Makes a fresh clone ready, and a changed one current, so that `npm test` and `npm run example` need no other step.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { installPackages, root, run } from "./project.js";

const changedAt = (path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (changedAt("node_modules/.package-lock.json") < changedAt("package-lock.json")) installPackages();

const { include } = JSON.parse(readFileSync(join(root, "tsconfig.json"), "utf8"));
const sources = include.flatMap((folder) =>
  ["", ...readdirSync(join(root, folder), { recursive: true })].map((name) => join(folder, name)),
);
const inputs = [
  ...sources.filter((path) => !path.includes("generated")),
  "package-lock.json",
  "vite.config.js",
];
if (inputs.some((path) => changedAt(path) > changedAt("dist/.built")))
  run(process.execPath, "scripts/build.js");
