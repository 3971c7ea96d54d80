import { lstatSync, mkdirSync, symlinkSync, unlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { listFolder } from "../../base/host/folders.ts";
import { isInside, realPathSoFar, statusOf } from "../../base/host/paths.ts";

/**
 * A symlink farm in which some files have patched text, for compilers with no virtual file system. `/a/b` appears as
 * `FOLDER/a/b`. A folder is either a link to the real one, or "opened": a directory with a link for each entry. Only
 * opened folders are written to, so no write follows a link.
 */
export class Overlay {
  readonly folder: string;
  /** Incremented on every change, so that a concurrent compile can be retried. */
  version = 0;
  readonly #opened = new Set<string>();
  /** Opened folders that cannot be listed, as `/home` often is. Their links are made on demand. */
  readonly #unlisted = new Set<string>();
  readonly #texts = new Map<string, string>();

  /** `folder` is a real path that does not exist yet. */
  constructor(folder: string) {
    this.folder = folder;
  }

  get isEmpty(): boolean {
    return this.#texts.size === 0;
  }

  /** The patched text for a real path, if any. */
  textOf(path: string): string | undefined {
    return this.#texts.get(path);
  }

  /** `text` is latin1. Undefined restores the real file. */
  set(path: string, text: string | undefined): void {
    this.#open(dirname(path));
    unlinkIfExists(this.folder + path);
    if (text === undefined) symlinkSync(path, this.folder + path);
    else writeFileSync(this.folder + path, text, { encoding: "latin1", flag: "wx" });
    if (text === undefined) this.#texts.delete(path);
    else this.#texts.set(path, text);
    this.version++;
  }

  clear(): void {
    for (const path of [...this.#texts.keys()]) this.set(path, undefined);
  }

  /** Opens every folder along an absolute path, so that symlinks and `..` stay in the overlay. */
  openPathTo(folder: string): void {
    const steps = folder.split("/");
    for (let length = 2; length <= steps.length; length++) {
      const step = realPathSoFar(steps.slice(0, length).join("/") || "/");
      if (statusOf(step)?.isDirectory()) this.#open(step);
    }
  }

  /** Maps an absolute path into the overlay. */
  inside(path: string): string {
    for (const folder of this.#unlisted) {
      const [name] = isInside(folder, path) ? path.slice(folder.length).split("/").filter(Boolean) : [];
      const entry = join(folder, name ?? "");
      if (!exists(this.folder + entry)) this.#link(entry, realPathSoFar(entry));
    }
    return this.folder + path;
  }

  /** The inverse of `inside`. */
  outside(path: string): string {
    return path.replaceAll(this.folder, "");
  }

  #open(folder: string): void {
    if (this.#opened.has(folder)) return;
    if (dirname(folder) !== folder) this.#open(dirname(folder));
    unlinkIfExists(join(this.folder, folder));
    mkdirSync(join(this.folder, folder));
    // A name that is not UTF-8 is read with U+FFFD, and two such could become one.
    const entries = listFolder(folder)?.filter(({ name }) => !name.includes("\ufffd"));
    for (const entry of entries ?? []) {
      const path = join(folder, entry.name);
      this.#link(path, entry.isSymbolicLink() ? realPathSoFar(path) : path);
    }
    if (entries === undefined) this.#unlisted.add(folder);
    this.#opened.add(folder);
    this.version++;
  }

  #link(path: string, real: string): void {
    symlinkSync(real === path ? path : this.inside(real), this.folder + path);
  }
}

function exists(path: string): boolean {
  return lstatSync(path, { throwIfNoEntry: false }) !== undefined;
}

function unlinkIfExists(path: string): void {
  if (exists(path)) unlinkSync(path);
}
