import { dirname, isAbsolute } from "node:path";
import { inFolder } from "../../../base/host/paths.ts";
import type { CompileCommand } from "../../commands/command.ts";
import type { FileIndex, SourceFile } from "../../source/file-index.ts";
import type { Messages, SearchFolder } from "./messages.ts";
import type { Compiler } from "./probe.ts";

export interface Found {
  readonly file: SourceFile;
  /** Where in the search list an `#include_next` in this file starts; without it, it acts as `#include`. */
  readonly next?: number;
}

/** The file that contains a directive. */
export interface Includer {
  /** The folder of the name under which it was opened, which for a symlink is not that of its real path. */
  readonly folder: string;
  readonly next?: number;
}

export interface SearchSetting {
  readonly files: FileIndex;
  readonly directory: string;
  readonly family: Compiler["family"];
  /** False after gcc's `-I-`. */
  readonly searchesOwnFolder: boolean;
}

/** Repeats the compiler's header search, for directives whose target it does not print. */
export class SearchPath {
  /** Header maps are Xcode's binary lookup tables. They are not read here. */
  readonly hasHeaderMap: boolean;
  readonly #setting: SearchSetting;
  readonly #folders: readonly SearchFolder[];
  readonly #angledStart: number;

  constructor(
    { searchList, angledStart }: Pick<Messages, "searchList" | "angledStart">,
    setting: SearchSetting,
  ) {
    this.#setting = setting;
    this.#folders = searchList.map(({ path, kind }) => ({ path: inFolder(setting.directory, path), kind }));
    this.#angledStart = angledStart;
    this.hasHeaderMap = searchList.some(({ kind }) => kind === "headermap");
  }

  /** `spelling` has its delimiters. */
  find(spelling: string, includer: Includer, isIncludeNext: boolean): Found | undefined {
    const name = spelling.slice(1, -1);
    if (isAbsolute(name)) return this.#beside("/", name, undefined);
    if (isIncludeNext && includer.next !== undefined) return this.#search(name, includer.next);
    if (spelling.startsWith("<")) return this.#search(name, this.#angledStart);
    const own = this.#setting.searchesOwnFolder ? this.#besideIncluder(includer, name) : undefined;
    return own ?? this.#search(name, 0);
  }

  /** A forced include is looked for in the working folder, then like a quoted one. */
  findForced(name: string): Found | undefined {
    if (isAbsolute(name)) return this.#beside("/", name, undefined);
    return this.#besideIncluder({ folder: this.#setting.directory }, name) ?? this.#search(name, 0);
  }

  /** For `#include_next`, gcc puts the includer's folder before the search list; clang uses the includer's position. */
  #besideIncluder({ folder, next }: Includer, name: string): Found | undefined {
    return this.#beside(folder, name, this.#setting.family === "gcc" ? 0 : next);
  }

  #beside(folder: string, name: string, next: number | undefined): Found | undefined {
    const file = this.#setting.files.find(folder, name);
    return file === null ? undefined : { file, next };
  }

  #search(name: string, start: number): Found | undefined {
    for (const [index, { path, kind }] of this.#folders.entries()) {
      if (index < start) continue;
      const within = (part: string): Found | undefined =>
        this.#beside(path, name.replace("/", `.framework/${part}/`), index + 1);
      const found =
        kind === "framework"
          ? (within("Headers") ?? within("PrivateHeaders"))
          : this.#beside(path, name, index + 1);
      if (found !== undefined) return found;
    }
    return undefined;
  }
}

/** Whether the flags hold gcc's `-I-` in one of its spellings. */
export function hasBarrier(flags: readonly string[]): boolean {
  return flags.some((word) => /^(-I-$|--include-b|--include-directory=-$)/.test(word));
}

/** The folders that a unit searches besides its search list and the real folders of its files. */
export function extraFolders(
  { directory, source }: CompileCommand,
  forced: readonly string[],
  files: FileIndex,
): string[] {
  return [
    ...(forced.every((name) => isAbsolute(name)) ? [] : [directory]),
    ...(files.find("/", source)?.path === source ? [] : [dirname(source)]),
  ];
}
