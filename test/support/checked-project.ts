import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { checkHeaders } from "../../refactor/check/check.ts";
import { ingestIn, project } from "./project.ts";

/** A header's text inside a guard. */
export function guarded(name, body) {
  return `#ifndef ${name}\n#define ${name}\n\n${body}\n\n#endif\n`;
}

/** Ingests a new project and checks its `.h` files, or those in `options.headers`. */
export async function checked(files, entries, options = {}) {
  const root = project(files);
  const snapshot = await ingestIn(root, entries);
  const headers = options.headers ?? Object.keys(files).filter((name) => name.endsWith(".h"));
  const result = await checkHeaders(snapshot, headers, options);
  const of = (path) => result.checks.find((check) => check.path === path);
  return {
    ...result,
    root,
    snapshot,
    of,
    added: (path) => of(path).fix?.includes.map(({ spelling }) => spelling),
    patched: (path) => result.changes.find((edit) => edit.path === path)?.after,
  };
}

/** Whether a compiler takes a header alone. `command` ends with its `-x`, and `text` stands in for the header's. */
export function compilesAlone(root, [program, ...flags], path, text = undefined) {
  const input = text ?? `#include "${join(root, path)}"\n`;
  const strict = flags.at(-1) === "c" ? ["-Werror=implicit-function-declaration"] : [];
  return spawnSync(program, [...flags, ...strict, "-fsyntax-only", "-"], { cwd: root, input }).status === 0;
}

export const textOf = (root, path) => readFileSync(join(root, path), "latin1");

export const including = (...names) => names.map((name) => `#include "${name}"\n`).join("");
