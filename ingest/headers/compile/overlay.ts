import {
  type Dirent,
  lstatSync,
  mkdirSync,
  readdirSync,
  symlinkSync,
  unlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { realPathSoFar } from "../../sources/paths.ts";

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
    if (!this.#open(dirname(path))) throw new Error(`cannot list the folders above ${path}`);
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
      this.#open(realPathSoFar(steps.slice(0, length).join("/") || "/"));
    }
  }

  /** The path for which one in the view stands. */
  outside(path: string): string {
    return path.replaceAll(this.folder, "");
  }

  /** False if the folder or one above it cannot be listed. It is then still a link. */
  #open(folder: string): boolean {
    if (this.#opened.has(folder)) return true;
    const isTop = dirname(folder) === folder;
    const entries = listFolder(folder);
    if (entries === undefined || !(isTop || this.#open(dirname(folder)))) return false;
    const inView = join(this.folder, folder);
    unlinkIfThere(inView);
    mkdirSync(inView);
    for (const entry of entries) {
      const path = join(folder, entry.name);
      const target = entry.isSymbolicLink() ? realPathSoFar(path) : path;
      symlinkSync(target === path ? path : this.folder + target, join(inView, entry.name));
    }
    this.#opened.add(folder);
    this.version++;
    return true;
  }
}

/** Undefined if it cannot be read. */
export function listFolder(folder: string): Dirent[] | undefined {
  try {
    // A name that is not UTF-8 is read with U+FFFD, and two such could become one.
    return readdirSync(folder, { withFileTypes: true }).filter(({ name }) => !name.includes("\ufffd"));
  } catch {
    return undefined;
  }
}

function unlinkIfThere(path: string): void {
  if (lstatSync(path, { throwIfNoEntry: false }) !== undefined) unlinkSync(path);
}
