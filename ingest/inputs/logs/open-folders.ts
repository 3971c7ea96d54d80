import { basename, isAbsolute, posix, win32 } from "node:path";
import { isWindowsPath } from "../../../base/host/paths.ts";
import { INPUT_LIMITS } from "../limits.ts";
import type { FolderMessage, MakeCall } from "./make.ts";

/** A folder in which a command may have run. */
export interface Visit {
  readonly folder: string;
  readonly level: number | null;
  /** Digests of the commands attributed to this visit. */
  readonly commands: Set<string>;
  /** Digests of their sources and objects. */
  readonly targets: Set<string>;
}

/** A make that was started but has not printed its folder. The log does not show when it ends. */
interface SilentVisit extends Visit {
  readonly caller: Visit | undefined;
  /** Whether it, or a make above it, was seen to get `--no-print-directory`. */
  readonly staysSilent: boolean;
}

const MAX_GUESSES = 200;
/** Every compile is tried in all silent visits, but in the guesses only until one fits. */
const MAX_SILENT = 16;

function visitTo(folder: string, level: number | null): Visit {
  return { folder, level, commands: new Set(), targets: new Set() };
}

/** Where `cd` goes. */
export function changeFolder(folder: string, path: string): string {
  return (isWindowsPath(folder) || isWindowsPath(path) ? win32 : posix).resolve(folder, path);
}

/** Tracks the working folders of the makes in a log. Under `make -j` several are open at once. */
export class OpenFolders {
  /** Whether two makes of one level have been seen at once. */
  parallel = false;
  readonly #starts: readonly Visit[];
  readonly #exists: (folder: string, path: string) => boolean;
  /** The latest first. */
  #open: Visit[] = [];
  #guesses: string[] = [];
  #silent: SilentVisit[] = [];
  /** Whether any sub-make has printed its folder. None does under `--no-print-directory`. */
  #announced = false;
  #knowsLanguage = false;

  /** `starts` are where the build may have started, the likeliest first. */
  constructor(starts: readonly string[], exists: (folder: string, path: string) => boolean) {
    this.#starts = [...new Set(starts)].map((folder) => visitTo(folder, 0));
    this.#exists = exists;
  }

  /** The likeliest first. */
  get visits(): readonly Visit[] {
    return this.#open.some(({ level }) => !level) ? this.#open : [...this.#open, ...this.#starts];
  }

  /** The silent makes that may be running under the innermost visit, the latest first. */
  get silent(): readonly SilentVisit[] {
    const [innermost] = this.visits;
    return this.#silent.filter(({ caller }) => caller === innermost);
  }

  /** Fallback folders that the log only implies, for a source found nowhere else. */
  *guesses(): Generator<Visit> {
    for (const folder of this.#guesses) yield visitTo(folder, null);
  }

  isStart(visit: Visit): boolean {
    return this.#starts.includes(visit);
  }

  /** With `--no-print-directory`, only the command that starts a make shows its folder. */
  call({ steps, hidesFolder, printsCompiles }: MakeCall): void {
    const { visits, silent } = this;
    const from = (base: string): string => steps.reduce(changeFolder, base);
    const isThere = (folder: string): boolean => this.#exists(folder, ".");
    const near = new Set([...visits, ...silent].map(({ folder }) => from(folder)).filter(isThere));
    const [likeliest = this.#guesses.map(from).find(isThere), ...others] = near;
    if (likeliest === undefined) return;
    this.#guess(likeliest);
    const staysSilent = hidesFolder || silent.some((visit) => visit.staysSilent);
    const isUnderNinja = visits[0]?.level === null;
    if (!printsCompiles || (!staysSilent && (this.#announced || isUnderNinja))) return;
    const earlier = this.#silent.filter(({ folder }) => folder !== likeliest);
    const unseen = others.filter((other) => !earlier.some(({ folder }) => folder === other));
    const started = [likeliest, ...unseen].map((folder) => ({
      ...visitTo(folder, null),
      caller: visits[0],
      staysSilent,
    }));
    this.#silent = [...started, ...earlier].slice(0, MAX_SILENT);
  }

  /** Applies a directory message, and describes it for `--explain`. Undefined for any other message. */
  follow({ level, folder: named, enters }: FolderMessage): string | undefined {
    const isWhole = isAbsolute(named) || isWindowsPath(named);
    if (enters === undefined && (this.#knowsLanguage || !isWhole || !this.#exists(named, ".")))
      return undefined;
    if (!isWhole && level !== null) return undefined;
    this.#knowsLanguage ||= enters !== undefined && level !== null;
    const folder = isWhole ? changeFolder("/", named) : this.#fromStart(named);
    const index = this.#open.findIndex((visit) => visit.folder === folder && visit.level === level);
    if (!(enters ?? index === -1)) {
      if (index !== -1) this.#open.splice(index, 1);
      return `leaves ${folder}`;
    }
    // Ninja prints no "Leaving directory".
    if (level === null) this.#open = this.#open.filter((visit) => visit.level !== null);
    this.parallel ||= this.#open.some((visit) => visit.level === level && level !== 0);
    const isInner = level !== null && level > 0;
    this.#announced ||= isInner;
    this.#silent = this.#silent.filter((visit) => isInner && visit.staysSilent && visit.folder !== folder);
    // The make above it may have been started without -w.
    if (level === 1) this.#guess(changeFolder(folder, ".."));
    this.#open.unshift(visitTo(folder, level));
    this.#open.splice(INPUT_LIMITS.openFolders);
    return `enters ${folder}`;
  }

  #guess(folder: string): void {
    this.#guesses = [folder, ...this.#guesses.filter((other) => other !== folder)].slice(0, MAX_GUESSES);
  }

  /** Ninja prints its `-C` argument as given, and the log may have been written into that folder. */
  #fromStart(path: string): string {
    const starts = this.#starts.map(({ folder }) => folder);
    const joined = starts.map((start) => changeFolder(start, path));
    const found = joined.find((folder) => this.#exists(folder, "."));
    return found ?? starts.find((start) => basename(start) === basename(path)) ?? joined[0] ?? path;
  }
}
