import { BLOCK_COMMENT, OTHER_TOKENS } from "../../source/literals.ts";

/** The conditional branches of a file. */
export interface Branches {
  /** For each line from 1, the branches that enclose it, each named by its first line, the outermost first. */
  readonly around: (line: number) => readonly number[];
  /** The `#ifndef` that opens the file and defines its own macro. */
  readonly guard?: { readonly branch: number; readonly macro: string };
}

const TOKEN = new RegExp(String.raw`(${BLOCK_COMMENT}|//[^\n]*)|${OTHER_TOKENS}`, "g");
const GUARD =
  /^(\s*(?:#\s*pragma once\s*)?)#\s*(?:ifndef\s+|if\s*!\s*defined\s*(?:\(\s*)?)(\w+)[\s)]*#\s*define\s+\2\b/;

interface Branch {
  readonly line: number;
  readonly outer: Branch | undefined;
}

/** `source` has one character for each byte. */
export function branchesIn(source: string): Branches {
  const text = source
    .replace(/^\xef\xbb\xbf/, "")
    .replace(TOKEN, (token, comment?: string) => comment?.replace(/[^\n]/g, "") ?? token);
  let open: Branch | undefined;
  const byLine = text.split("\n").map((line, index) => {
    const keyword = /^\s*#\s*(if|el|endif)/.exec(line)?.[1];
    if (keyword === "el" || keyword === "endif") open = open?.outer;
    if (keyword === "el" || keyword === "if") open = { line: index + 1, outer: open };
    return open;
  });
  const around = (line: number): number[] => {
    const lines: number[] = [];
    for (let branch = byLine[line - 1]; branch !== undefined; branch = branch.outer) lines.push(branch.line);
    return lines.reverse();
  };
  const [, before, macro] = GUARD.exec(text) ?? [];
  return {
    around,
    guard: macro === undefined ? undefined : { branch: (before ?? "").split("\n").length, macro },
  };
}
