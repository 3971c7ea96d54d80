import { fromBytes } from "../../../base/host/raw-text.ts";
import type { Compiler } from "./probe.ts";

export interface SearchFolder {
  /** As the compiler printed it. */
  readonly path: string;
  readonly kind: "folder" | "framework" | "headermap";
}

export interface CompilerError {
  readonly file?: string;
  readonly line?: number;
  readonly fatal: boolean;
  readonly text: string;
}

/** What a pass with `-v -H` wrote to stderr. */
export interface Messages {
  /** The folders for `"…"` only, then from `angledStart` those for `<…>` too. */
  readonly searchList: readonly SearchFolder[];
  readonly angledStart: number;
  /** Folders that would be on the list if they existed. */
  readonly absentFolders: readonly string[];
  /** The files that `-H` listed. It omits forced includes and whatever they include. */
  readonly opened: ReadonlySet<string>;
  readonly errors: readonly CompilerError[];
  readonly lastLine: string;
}

const OPENED = /^\.+ (.+)/;
const SEARCH_FOLDER = /^ (.+?)(?: \((framework directory|headermap)\))?$/;
const ABSENT_FOLDER = /^ignoring nonexistent directory "(.*)"$/;
const ERROR = /^(?:(\S.*?):(\d+):(?:\d+:)?|[^\s:][^:]*:)? ?(fatal )?error: (.*)/;

export function parseMessages(stderr: Buffer, family: Compiler["family"]): Messages {
  const searchList: SearchFolder[] = [];
  const opened = new Set<string>();
  const errors: CompilerError[] = [];
  let angledStart = 0;
  let inSearchList = false;
  const lines = fromBytes(stderr).trimEnd().split(/\r?\n/);
  for (const line of lines) {
    if (line === '#include "..." search starts here:' && searchList.length === 0) {
      inSearchList = true;
    } else if (inSearchList) {
      const [, path, note] = SEARCH_FOLDER.exec(line) ?? [];
      if (path !== undefined) searchList.push({ path, kind: folderKind(note) });
      else if (line.startsWith("#include <...>")) angledStart = searchList.length;
      else inSearchList = false;
    } else {
      const name = OPENED.exec(line)?.[1];
      const [, file, number, fatal, text] = (name === undefined && ERROR.exec(line)) || [];
      if (name !== undefined) opened.add(family === "clang" ? name.replace(/\\([\\"])/g, "$1") : name);
      if (text !== undefined) errors.push({ file, line: Number(number) || undefined, fatal: !!fatal, text });
    }
  }
  const absentFolders = lines.flatMap((line) => ABSENT_FOLDER.exec(line)?.[1] ?? []);
  return { searchList, angledStart, absentFolders, opened, errors, lastLine: lines.at(-1) ?? "" };
}

function folderKind(note: string | undefined): SearchFolder["kind"] {
  if (note === undefined) return "folder";
  return note === "headermap" ? "headermap" : "framework";
}

/** The header that an error says cannot be found. */
export function missingNameIn({ fatal, text }: CompilerError): string | undefined {
  if (!fatal) return /^no include path in which to search for (.+)$/.exec(text)?.[1];
  const [, byGcc, byClang] = /^(.+): No such file or directory$|^'(.+)' file not found$/.exec(text) ?? [];
  return byGcc ?? byClang;
}
