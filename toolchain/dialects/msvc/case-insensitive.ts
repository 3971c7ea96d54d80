import { basename, dirname, resolve } from "node:path";
import { getOrCreate } from "../../../base/collections.ts";
import { localPath } from "../../../base/host/windows-paths.ts";
import { FileIndex, type SourceFile } from "../../source/file-index.ts";

/** Caches, for a run, the on-disk spelling of names that are written in the wrong letter case. */
export class CaseCorrections {
  /** The files that were found under such a name. */
  readonly paths = new Set<string>();
  readonly #known = new Map<string, string>();

  of(folder: string, name: string): string {
    return getOrCreate(this.#known, `${folder}\0${name}`, () => localPath(folder, name));
  }

  /** A file system overlay with which clang finds these files in any letter case. */
  overlay(): string {
    const roots = [...this.paths].map((path) => ({
      type: "directory",
      name: dirname(path),
      contents: [{ type: "file", name: basename(path), "external-contents": path }],
    }));
    return JSON.stringify({ version: 0, "case-sensitive": "false", roots });
  }
}

/** Finds files as Windows does, for one pass. */
export class CaseInsensitiveIndex extends FileIndex {
  /** The files found only by ignoring case, each by the path used and by its real path. */
  readonly miscased = new Set<string>();
  readonly #exact: FileIndex;
  readonly #corrections: CaseCorrections;

  constructor(exact: FileIndex, corrections: CaseCorrections) {
    super();
    this.#exact = exact;
    this.#corrections = corrections;
  }

  override find(folder: string, given: string): SourceFile | null {
    const name = given.replaceAll("\\", "/");
    const exact = this.#exact.find(folder, name);
    if (exact !== null) return exact;
    const path = this.#corrections.of(folder, name);
    const file = this.#exact.find("/", path);
    if (file !== null) this.miscased.add(resolve(path)).add(file.path);
    return file;
  }

  override at(realPath: string): SourceFile {
    return this.#exact.at(realPath);
  }
}
