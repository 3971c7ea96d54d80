// The scanner's view of the file system, shared by all units of a run.
import { realpathSync } from "node:fs";
import { dirname } from "node:path";
import { getOrCreate, Integers } from "../../base/collections.ts";
import { inFolder, statusOf } from "../../base/host/paths.ts";
import type { FileIndex, SourceFile } from "../../toolchain/source/file-index.ts";
import { Expressions } from "./expressions.ts";
import type { Language, Lexing } from "./language.ts";
import { Definitions } from "./macros.ts";
import { compileProgram, type Program, type Tables } from "./program.ts";
import { Unsupported } from "./unsupported.ts";

const LARGEST_FILE = 64e6;

/** A file as `#pragma once` identifies it. The fields are scan serials, so nothing is cleared between units. */
interface Identity {
  enteredIn: number;
  onceIn: number;
}

export class ScannedFile {
  readonly source: SourceFile;
  readonly id: number;
  readonly #headers: Headers;
  readonly #programs: [Lexing, Program | Unsupported][] = [];
  readonly #identities: Partial<Record<Language["compiler"], Identity>> = {};

  constructor(source: SourceFile, headers: Headers) {
    this.source = source;
    this.id = headers.entries.push(-1);
    this.#headers = headers;
  }

  programFor(lexing: Lexing): Program {
    const program = this.#programs.find(([known]) => known === lexing)?.[1] ?? this.#compile(lexing);
    if (program instanceof Unsupported) throw program;
    return program;
  }

  /** To clang, hard links are one file. To gcc, so are copies with the same time stamp. */
  identityFor(compiler: Language["compiler"]): Identity {
    const known = this.#identities[compiler];
    if (known !== undefined) return known;
    const { inode, modifiedAt, digest } = this.source.facts;
    const key = compiler === "clang" ? inode : `${Math.floor(modifiedAt / 1000)} ${digest}`;
    this.#identities[compiler] = getOrCreate(this.#headers.identities, key, () => ({
      enteredIn: -1,
      onceIn: -1,
    }));
    return this.#identities[compiler];
  }

  #compile(lexing: Lexing): Program | Unsupported {
    let outcome: Program | Unsupported;
    try {
      const text = this.source.read();
      if (text === undefined) throw new Unsupported("a file that cannot be read");
      if (text.length > LARGEST_FILE) throw new Unsupported("a file of over 64 MB");
      outcome = compileProgram(text, lexing, this.#headers);
    } catch (error) {
      if (!(error instanceof Unsupported)) throw error;
      outcome = error;
    }
    this.#programs.push([lexing, outcome]);
    return outcome;
  }
}

/** A file as it is reached through one name. */
interface Opened {
  readonly file: ScannedFile;
  /** Where its own quoted includes are looked for first. */
  readonly folder: Folder;
  /** `folder` for gcc's system headers: gcc uses the real path if that is shorter. */
  readonly shorterFolder: Folder;
}

export class Folder {
  readonly path: string;
  readonly id: number;
  readonly #headers: Headers;
  readonly #opened = new Map<string, Opened | null>();
  #real: string | null | undefined;

  constructor(path: string, id: number, headers: Headers) {
    this.path = path;
    this.id = id;
    this.#headers = headers;
  }

  /** Null if it does not exist. */
  get real(): string | null {
    if (this.#real === undefined) {
      const status = statusOf(this.path);
      if (status?.isFile()) throw new Unsupported("a header map");
      this.#real = status === undefined ? null : realpathSync.native(this.path);
    }
    return this.#real;
  }

  open(name: string): Opened | null {
    const known = this.#opened.get(name);
    if (known !== undefined) return known;
    const opened = this.#headers.open(this.path, name);
    this.#opened.set(name, opened);
    return opened;
  }
}

export class Headers implements Tables {
  readonly definitions = new Definitions();
  readonly expressions = new Expressions();
  readonly sites: Tables["sites"];
  /** For each file, twice the serial of the scan that entered it last, plus one if it first did so as a system header. */
  readonly entries = new Integers();
  readonly identities = new Map<string, Identity>();
  readonly #index: FileIndex;
  readonly #files = new Map<SourceFile, ScannedFile>();
  readonly #folders = new Map<string, Folder>();

  constructor(index: FileIndex, sites: Tables["sites"]) {
    this.sites = sites;
    this.#index = index;
  }

  /** `path` is absolute. */
  folder(path: string): Folder {
    return getOrCreate(this.#folders, path, () => new Folder(path, this.#folders.size, this));
  }

  open(folder: string, name: string): Opened | null {
    const source = this.#index.find(folder, name);
    if (source === null) return null;
    const path = inFolder(folder, name);
    return {
      file: getOrCreate(this.#files, source, () => new ScannedFile(source, this)),
      folder: this.folder(dirname(path)),
      shorterFolder: this.folder(dirname(source.path.length < path.length ? source.path : path)),
    };
  }
}
