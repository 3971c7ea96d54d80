import { readFileSync } from "node:fs";
import { findProgram } from "../../../base/host/find-program.ts";
import { UserError } from "../../../schema/diagnostic.ts";
import { HEADER_SUFFIX } from "../../../toolchain/commands/suffixes.ts";
import { databaseAdvice } from "../build-systems.ts";
import type { ReadContext } from "../reader.ts";

/** A file of a folder that is to be preprocessed by itself. */
interface FolderUnit {
  readonly source: string;
  readonly compiler: string;
  /** The `-x` that a header needs. */
  readonly language: readonly string[];
}

const CPP_FILE = /\.(C|H|[ch](c|h|p|pp|PP|xx|\+\+)|mm)$/;
const CPP_TEXT = /^[ \t]*(namespace\s+\w|template\s*<|class\s+\w+\s*[:{]|#\s*include\s*<\w+>)/m;

/** A folder's sources, or its headers if it has no source. */
export function folderUnits(folder: string, files: readonly string[], context: ReadContext): FolderUnit[] {
  const sources = files.filter((path) => context.isSource(path) && !path.endsWith(".cu"));
  const wantsHeaders = sources.length === 0 || context.options.headerUnits;
  const headers = wantsHeaders
    ? files.filter((path) => HEADER_SUFFIX.test(path) && !context.isSource(path))
    : [];
  if (sources.length + headers.length === 0) {
    throw new UserError({
      code: "no-sources",
      message: `found no compile_commands.json and no C or C++ file in ${folder}`,
      remedy:
        databaseAdvice(folder) ??
        "name another folder, check the excludes, or add a suffix with --source-suffix",
    });
  }
  const c = installed("cc", "gcc", "clang");
  const cpp = installed("c++", "g++", "clang++");
  // A header that looks like C may be included from C++, so all headers get the same language.
  const headersAreCpp =
    [...sources, ...headers].some((path) => CPP_FILE.test(path)) || headers.some(looksLikeCpp);
  return [
    ...sources.map((source) => ({ source, compiler: CPP_FILE.test(source) ? cpp : c, language: [] })),
    ...headers.map((source) => ({
      source,
      compiler: headersAreCpp ? cpp : c,
      language: ["-x", headersAreCpp ? "c++" : "c"],
    })),
  ];
}

function installed(usual: string, ...others: string[]): string {
  return [usual, ...others].find((name) => findProgram(name, process.env.PATH, "/") !== undefined) ?? usual;
}

function looksLikeCpp(path: string): boolean {
  try {
    return CPP_TEXT.test(readFileSync(path, "latin1"));
  } catch {
    return false;
  }
}
