import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll } from "vitest";
import { unitIds } from "../../graph/unit-set.ts";
import { ingest } from "../../ingest/ingest.ts";
import { tool } from "../../scripts/system-tools.js";

export const GCC = "gcc";
export const CLANG = tool("clang");
/** For `describe.each`. */
export const COMPILERS = [
  { family: "gcc", cc: GCC },
  { family: "clang", cc: CLANG },
];

const folders = [];
afterAll(() => {
  for (const folder of folders) fs.rmSync(folder, { recursive: true, force: true });
});

/** A folder with these files, removed after the test file. A value is text, bytes, `{ link }` or `{ script }`. */
export function project(files = {}) {
  const root = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "includemap-test-")));
  folders.push(root);
  write(root, files);
  return root;
}

export function write(root, files) {
  for (const [name, content] of Object.entries(files)) {
    const path = join(root, name);
    fs.mkdirSync(dirname(path), { recursive: true });
    if (typeof content.link === "string") fs.symlinkSync(content.link, path);
    else if (content.script) fs.writeFileSync(path, `#!/bin/sh\n${content.script}\n`, { mode: 0o755 });
    else fs.writeFileSync(path, content);
  }
}

/** Writes a database. An entry is a list of arguments, a command line, or an object with the database's keys. */
export function database(root, entries) {
  const whole = entries.map((entry) => {
    if (Array.isArray(entry)) return { directory: root, arguments: entry };
    return { directory: root, ...(typeof entry === "string" ? { command: entry } : entry) };
  });
  write(root, { "compile_commands.json": JSON.stringify(whole, null, 1) });
  return join(root, "compile_commands.json");
}

export function ingestIn(root, entries, options = {}) {
  return ingest({ inputs: [database(root, entries)], root, ...options });
}

/** The edges between the project's files, as `from:line -> to`, in the snapshot's order. */
export function edgesOf(snapshot, unit = undefined) {
  const path = (id) => snapshot.files[id].path;
  return snapshot.includes
    .filter((edge) => unit === undefined || unitIds(edge.units).includes(unit))
    .filter(
      (edge) => ![edge.from, edge.to].some((id) => path(id).startsWith("/") && !snapshot.files[id].missing),
    )
    .map((edge) => `${path(edge.from)}:${edge.line ?? "forced"} -> ${path(edge.to)}`);
}

export const statusesOf = (snapshot) => snapshot.units.map((unit) => unit.status);
export const codesOf = (snapshot) => snapshot.diagnostics.map((diagnostic) => diagnostic.code);
export const fileOf = (snapshot, path) => snapshot.files.find((file) => file.path === path);

/** Every entry below a folder, with its time and content. */
export function treeState(root) {
  return Object.fromEntries(
    fs.readdirSync(root, { recursive: true }).map((name) => {
      const status = fs.lstatSync(join(root, name));
      const bytes = status.isFile() ? fs.readFileSync(join(root, name)) : "";
      return [name, `${status.mtimeMs} ${createHash("sha256").update(bytes).digest("hex")}`];
    }),
  );
}

/** Runs a program that must succeed, and returns its output. */
export function mustRun(cwd, program, ...words) {
  return execFileSync(program, words, { cwd, encoding: "utf8", stdio: "pipe", maxBuffer: 1 << 28 });
}
