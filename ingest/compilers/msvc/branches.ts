import { readFileSync } from "node:fs";

/** The conditional branches of a file. */
export interface Branches {
  /** For each line from 1, the branches that enclose it, each named by its first line, the outermost first. */
  readonly around: (line: number) => readonly number[];
  /** The `#ifndef` that opens the file and defines its own macro. */
  readonly guard?: { readonly branch: number; readonly macro: string };
}

const COMMENT_OR_STRING = /\/\*.*?\*\/|\/\/[^\n]*|"(?:[^"\\\n]|\\.)*"/gs;
const GUARD =
  /^(\s*(?:#\s*pragma once\s*)?)#\s*(?:ifndef\s+|if\s*!\s*defined\s*\(?\s*)(\w+)[\s)]*#\s*define\s+\2\b/;

export function branchesOf(path: string): Branches {
  const text = readFileSync(path, "latin1")
    .replace(/^\xef\xbb\xbf/, "")
    .replace(COMMENT_OR_STRING, (found) => found.replace(/[^\n]/g, ""));
  let open: readonly number[] = [];
  const byLine = text.split("\n").map((line, index) => {
    const keyword = /^\s*#\s*(if|el|endif)/.exec(line)?.[1];
    if (keyword === "el" || keyword === "endif") open = open.slice(0, -1);
    if (keyword === "el" || keyword === "if") open = [...open, index + 1];
    return open;
  });
  const [, before, macro] = GUARD.exec(text) ?? [];
  return {
    around: (line) => byLine[line - 1] ?? [],
    guard: macro === undefined ? undefined : { branch: (before ?? "").split("\n").length, macro },
  };
}
