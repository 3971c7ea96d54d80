import { constants } from "node:buffer";
import { closeSync, openSync, readSync, realpathSync, statSync } from "node:fs";
import { getOrCreate } from "../../base/collections.ts";
import { digestOf } from "../../base/host/digest.ts";
import { inFolder } from "../../base/host/paths.ts";
import { fromBytes, toBytes } from "../../base/host/raw-text.ts";
import { type IncludeOrLine, lexDirectives, mayRenumberLines } from "./directives.ts";
import { type HeaderTests, headerTestsIn } from "./header-tests.ts";

export interface FileFacts {
  readonly bytes: number;
  readonly lines: number;
  /** Of the content. */
  readonly digest: string;
  /** `device:inode`. */
  readonly inode: string;
  readonly modifiedAt: number;
  /** The ctime. Unlike the mtime, it changes with every write and cannot be set back. */
  readonly changedAt: number;
}

/** Properties of a file's text that affect tracing. */
interface FileTraits extends HeaderTests {
  /** False only if the file has no `#line` and no line marker. */
  readonly renumbers: boolean;
}

const UNREADABLE: FileFacts = { bytes: 0, lines: 0, digest: "", inode: "", modifiedAt: 0, changedAt: 0 };

/** A file that exists. There is one object for each real path. */
export class SourceFile {
  readonly path: string;
  #facts: FileFacts | undefined;
  #traits: FileTraits | undefined;
  #directives: readonly IncludeOrLine[] | undefined;
  #spellings: ReadonlyMap<number, string | null> | undefined;

  constructor(path: string) {
    this.path = path;
  }

  /** As they were when the file was first read. */
  get facts(): FileFacts {
    if (this.#facts === undefined) this.read();
    return this.#facts ?? UNREADABLE;
  }

  get traits(): FileTraits {
    if (this.#traits === undefined) {
      const text = this.read() ?? "";
      this.#traits = { renumbers: mayRenumberLines(text), ...headerTestsIn(text) };
    }
    return this.#traits;
  }

  get directives(): readonly IncludeOrLine[] {
    this.#directives ??= lexDirectives(this.read() ?? "");
    return this.#directives;
  }

  /** The spelling of the include at a line. Undefined if it is computed or there is none. */
  spellingAt(line: number): string | undefined {
    this.#spellings ??= new Map(
      this.directives.flatMap((found) => (found.type === "include" ? [[found.line, found.spelling]] : [])),
    );
    return this.#spellings.get(line) ?? undefined;
  }

  /** Uses cached facts for a file that is known to be unchanged. */
  assume(facts: FileFacts): void {
    this.#facts ??= facts;
  }

  /** One character for each byte. Undefined for a file that is gone or huge, and for a pipe or a device, which could block. */
  read(): string | undefined {
    try {
      const path = toBytes(this.path);
      const status = statSync(path);
      if (!status.isFile() || status.size > constants.MAX_STRING_LENGTH)
        throw new Error("not readable as text");
      const content = readWhole(path, status.size);
      const text = content.toString("latin1");
      this.#facts ??= {
        bytes: content.length,
        lines: countLines(text),
        digest: digestOf(content),
        inode: `${status.dev}:${status.ino}`,
        modifiedAt: status.mtimeMs,
        changedAt: status.ctimeMs,
      };
      return text;
    } catch {
      this.#facts ??= UNREADABLE;
      return undefined;
    }
  }
}

/** Reused for every file, to save thousands of allocations. */
let scratch = Buffer.allocUnsafe(1 << 16);

/** The result is valid until the next call. */
function readWhole(path: Buffer, size: number): Buffer {
  if (size > scratch.length) scratch = Buffer.allocUnsafe(size * 2);
  const descriptor = openSync(path, "r");
  try {
    return scratch.subarray(0, readSync(descriptor, scratch, 0, size, 0));
  } finally {
    closeSync(descriptor);
  }
}

function countLines(text: string): number {
  const lineEnd = text.includes("\n") ? "\n" : "\r";
  let lines = text === "" || text.endsWith(lineEnd) ? 0 : 1;
  for (let at = text.indexOf(lineEnd); at !== -1; at = text.indexOf(lineEnd, at + 1)) lines++;
  return lines;
}

/** Caches file lookups for one run, across all units. */
export class FileIndex {
  readonly #byRealPath = new Map<string, SourceFile>();
  readonly #byFolderAndName = new Map<string, Map<string, SourceFile | null>>();

  /** Resolves `name` in an absolute folder. Null if it is missing or is a folder. */
  find(folder: string, name: string): SourceFile | null {
    const names = getOrCreate(this.#byFolderAndName, folder, () => new Map<string, SourceFile | null>());
    return getOrCreate(names, name, () => this.#lookUp(inFolder(folder, name)));
  }

  /** The object for a real path. */
  at(realPath: string): SourceFile {
    return getOrCreate(this.#byRealPath, realPath, () => new SourceFile(realPath));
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
