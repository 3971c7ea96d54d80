import { lstatSync, mkdirSync, symlinkSync, unlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { listFolder } from "../../base/host/folders.ts";
import { isInside, realPathSoFar, statusOf } from "../../base/host/paths.ts";

/**
 * A view of the file system in which some files have other text, for compilers that have no such feature. The path
 * `/a/b` is `FOLDER/a/b` in it. A folder is either a link to the real one, or is opened: it then holds a link for each
 * real entry. Only opened folders are ever written to, so nothing is written through a link.
 */
export class Overlay {
  readonly folder: string;
  /** Changes with every change to the view, so that a compile which overlaps one can be run again. */
  version = 0;
  readonly #opened = new Set<string>();
  /** Opened folders that may be entered but not listed, as `/home` often is. They get a link when one is needed. */
  readonly #unlisted = new Set<string>();
  readonly #texts = new Map<string, string>();

  /** `folder` is a real path that does not exist yet. */
  constructor(folder: string) {
    this.folder = folder;
  }

  get isEmpty(): boolean {
    return this.#texts.size === 0;
  }

  /** The text that stands in for the file at a real path, if any. */
  textOf(path: string): string | undefined {
    return this.#texts.get(path);
  }

  /** `text` has one character for each byte. Without it, the real file shows again. */
  set(path: string, text: string | undefined): void {
    this.#open(dirname(path));
    unlinkIfThere(this.folder + path);
    if (text === undefined) symlinkSync(path, this.folder + path);
    else writeFileSync(this.folder + path, text, { encoding: "latin1", flag: "wx" });
    if (text === undefined) this.#texts.delete(path);
    else this.#texts.set(path, text);
    this.version++;
  }

  clear(): void {
    for (const path of [...this.#texts.keys()]) this.set(path, undefined);
  }

  /** Opens each folder on the way along an absolute path, so that its links and `..` stay in the view. */
  openWayTo(folder: string): void {
    const steps = folder.split("/");
    for (let length = 2; length <= steps.length; length++) {
      const step = realPathSoFar(steps.slice(0, length).join("/") || "/");
      if (statusOf(step)?.isDirectory()) this.#open(step);
    }
  }

  /** The path in the view for an absolute one. */
  inside(path: string): string {
    for (const folder of this.#unlisted) {
      const [name] = isInside(folder, path) ? path.slice(folder.length).split("/").filter(Boolean) : [];
      const entry = join(folder, name ?? "");
      if (!isThere(this.folder + entry)) this.#link(entry, realPathSoFar(entry));
    }
    return this.folder + path;
  }

  /** The path for which one in the view stands. */
  outside(path: string): string {
    return path.replaceAll(this.folder, "");
  }

  #open(folder: string): void {
    if (this.#opened.has(folder)) return;
    if (dirname(folder) !== folder) this.#open(dirname(folder));
    unlinkIfThere(join(this.folder, folder));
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

function isThere(path: string): boolean {
  return lstatSync(path, { throwIfNoEntry: false }) !== undefined;
}

function unlinkIfThere(path: string): void {
  if (isThere(path)) unlinkSync(path);
}
