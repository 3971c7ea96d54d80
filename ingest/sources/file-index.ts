import { readFileSync, realpathSync, statSync } from "node:fs";
import { remember } from "../../graph/lookup.ts";
import { type Directive, lexDirectives, mayRenumberLines } from "./directives.ts";
import { inFolder } from "./paths.ts";
import { fromBytes, toBytes } from "./raw-text.ts";

/** A file that exists. There is one object for each real path. */
export class SourceFile {
  readonly path: string;
  #facts: { bytes: number; lines: number; renumbers: boolean } | undefined;
  #directives: readonly Directive[] | undefined;

  constructor(path: string) {
    this.path = path;
  }

  /** `renumbers` is false only if the file has no `#line` and no line marker. */
  get facts(): { bytes: number; lines: number; renumbers: boolean } {
    if (this.#facts === undefined) {
      const text = this.#read();
      this.#facts = { bytes: text.length, lines: countLines(text), renumbers: mayRenumberLines(text) };
    }
    return this.#facts;
  }

  get directives(): readonly Directive[] {
    this.#directives ??= lexDirectives(this.#read());
    return this.#directives;
  }

  /** One character for each byte. A pipe or a device would block, and counts as empty, as does a file now gone. */
  #read(): string {
    try {
      const path = toBytes(this.path);
      return statSync(path).isFile() ? readFileSync(path, "latin1") : "";
    } catch {
      return "";
    }
  }
}

function countLines(text: string): number {
  const lineEnd = text.includes("\n") ? "\n" : "\r";
  let lines = text === "" || text.endsWith(lineEnd) ? 0 : 1;
  for (let at = text.indexOf(lineEnd); at !== -1; at = text.indexOf(lineEnd, at + 1)) lines++;
  return lines;
}

/** What one run has learnt of the file system. Each name is looked up once, whichever units ask. */
export class FileIndex {
  readonly #byRealPath = new Map<string, SourceFile>();
  readonly #byFolderAndName = new Map<string, Map<string, SourceFile | null>>();

  /** The file that `name` stands for in an absolute folder, unless there is none or it is a folder. */
  find(folder: string, name: string): SourceFile | null {
    const names = remember(this.#byFolderAndName, folder, () => new Map<string, SourceFile | null>());
    return remember(names, name, () => this.#lookUp(inFolder(folder, name)));
  }

  /** The object for a real path. */
  at(realPath: string): SourceFile {
    return remember(this.#byRealPath, realPath, () => new SourceFile(realPath));
  }

  #lookUp(path: string): SourceFile | null {
    try {
      const bytes = toBytes(path);
      if (statSync(bytes, { throwIfNoEntry: false })?.isDirectory() ?? true) return null;
      return this.at(fromBytes(realpathSync.native(bytes, "buffer")));
    } catch {
      return null;
    }
  }
}
