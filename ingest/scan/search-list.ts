import { isAbsolute } from "node:path";
import type { Folder, ScannedFile } from "./headers.ts";
import type { Language } from "./language.ts";
import type { Names } from "./macros.ts";
import { Unsupported } from "./unsupported.ts";

/** A resolved header. */
export interface Found {
  readonly file: ScannedFile;
  readonly folder: Folder;
  /** Where in the list an `#include_next` in it starts, or -1 if that acts as `#include`. */
  readonly next: number;
  readonly inSystemFolder: boolean;
  /** How many folders from the start of the list the result depends on. */
  readonly searched: number;
}

interface SearchFolders {
  readonly quoted: readonly Folder[];
  readonly user: readonly Folder[];
  /** `-isystem`, then the compiler's own. */
  readonly system: readonly Folder[];
}

/** The header search path, as the compiler would print it with `-v`. */
export class SearchList {
  /** All folders, including those that do not exist. */
  readonly named: readonly string[];
  /** An id for each prefix of the list, equal across lists with the same prefix. The last is for the whole list. */
  readonly prefixes: Int32Array;
  readonly #compiler: Language["compiler"];
  readonly #folders: readonly Folder[];
  readonly #angledStart: number;
  readonly #systemStart: number;

  /** A folder that is also a system folder is searched only as one. clang exempts `-iquote`. */
  constructor(named: SearchFolders, compiler: Language["compiler"], prefixIds: Names) {
    const system = distinct(named.system, []);
    const user = distinct(named.user, system);
    const quoted = distinct(named.quoted, compiler === "gcc" ? system : []);
    const joins = quoted.at(-1) === named.quoted.at(-1) && quoted.at(-1)?.real === user[0]?.real;
    if (compiler === "gcc" && joins) quoted.pop();
    this.named = [...named.quoted, ...named.user, ...named.system].map((folder) => folder.path);
    this.#compiler = compiler;
    this.#folders = [...quoted, ...user, ...system];
    this.#angledStart = quoted.length;
    this.#systemStart = quoted.length + user.length;
    const steps = [quoted, user, system].flatMap((folders, part) =>
      folders.map((folder) => `${part}:${folder.id}`),
    );
    let prefix = -1;
    this.prefixes = Int32Array.from([compiler, ...steps, "end"], (step) => {
      prefix = prefixIds.idOf(`${prefix} ${step}`);
      return prefix;
    });
  }

  /** `spelling` has its delimiters. */
  find(
    spelling: string,
    includer: Pick<Found, "folder" | "next">,
    isIncludeNext: boolean,
  ): Found | undefined {
    const name = spelling.slice(1, -1);
    if (isAbsolute(name)) return this.#beside(includer.folder, name, -1);
    if (isIncludeNext && includer.next >= 0) return this.#search(name, includer.next);
    if (spelling.startsWith("<")) return this.#search(name, this.#angledStart);
    return (
      this.#beside(includer.folder, name, this.#compiler === "gcc" ? 0 : includer.next) ??
      this.#search(name, 0)
    );
  }

  #beside(folder: Folder, name: string, next: number): Found | undefined {
    const opened = folder.open(name);
    return opened === null
      ? undefined
      : { file: opened.file, folder: opened.folder, next, inSystemFolder: false, searched: 0 };
  }

  #search(name: string, start: number): Found | undefined {
    const folders = this.#folders;
    if (start >= folders.length && this.#compiler === "gcc")
      throw new Unsupported("a search with no folder left");
    for (let index = start; index < folders.length; index++) {
      const opened = folders[index]?.open(name);
      if (!opened) continue;
      const inSystemFolder = index >= this.#systemStart;
      const folder = inSystemFolder && this.#compiler === "gcc" ? opened.shorterFolder : opened.folder;
      return { file: opened.file, folder, next: index + 1, inSystemFolder, searched: index + 1 };
    }
    return undefined;
  }
}

function distinct(folders: readonly Folder[], taken: readonly Folder[]): Folder[] {
  const seen = new Set([null, ...taken.map((folder) => folder.real)]);
  return folders.filter(({ real }) => !seen.has(real) && seen.add(real));
}
