import { basename, dirname, posix, resolve, sep } from "node:path";
import { getOrCreate } from "../../../base/collections.ts";
import { isInside } from "../../../base/host/paths.ts";
import type { OnProblem } from "../../../schema/diagnostic.ts";
import { FileIndex } from "../../../toolchain/source/file-index.ts";

interface Trees {
  readonly top: string;
  /** The project's files. */
  readonly files: readonly string[];
  /** The files under `--search-tree`, used only for names that the project lacks. */
  readonly outside: readonly string[];
  /** The folders that the user gave. */
  readonly given: readonly string[];
  /** The compiler's own folders. */
  readonly system: readonly string[];
}

/** The target of an include, and the flag that makes the compiler find it. */
interface Step {
  readonly target: string;
  readonly flag?: "-iquote" | "-I" | "-isystem";
  readonly folder: string;
}

// Each unit walks most of a big project's headers. `lastWalk` avoids allocating a visited set for each walk.
interface FileNode {
  readonly path: string;
  edges?: readonly { readonly to: FileNode; readonly searchFlag: SearchFlag | undefined }[];
  lastWalk: number;
}

/** A search folder, and the argument that names it. */
interface SearchFlag {
  readonly word: string;
  readonly folder: string;
  lastWalk: number;
}

/** Infers each unit's search path from the #includes in the files that it may reach. */
export class IncludeFolders {
  readonly #trees: Trees;
  readonly #report: OnProblem;
  readonly #index = new FileIndex();
  readonly #ownByName: Map<string, string[]>;
  readonly #outsideByName: Map<string, string[]>;
  readonly #nodes = new Map<string, FileNode>();
  readonly #searchFlags = new Map<string, SearchFlag>();
  readonly #clashes = new Set<string>();
  #walks = 0;

  constructor(trees: Trees, report: OnProblem) {
    this.#trees = trees;
    this.#report = report;
    this.#ownByName = byName(trees.files);
    this.#outsideByName = byName(trees.outside);
  }

  /** The folders nearest to the source come first, so that the nearer of two same-named headers wins. */
  flagsFor(source: string): string[] {
    const walk = ++this.#walks;
    const reached = [this.#node(source)];
    const searchFlags: SearchFlag[] = [];
    for (const node of reached) {
      node.edges ??= this.#stepsFrom(node.path).map((step) => ({
        to: this.#node(step.target),
        searchFlag: this.#searchFlag(step),
      }));
      for (const { to, searchFlag } of node.edges) {
        if (to.lastWalk !== walk) reached.push(to);
        to.lastWalk = walk;
        if (searchFlag === undefined || searchFlag.lastWalk === walk) continue;
        searchFlag.lastWalk = walk;
        searchFlags.push(searchFlag);
      }
    }
    return nearestFirst(searchFlags, source, ({ folder }) => folder).map(({ word }) => word);
  }

  #node(path: string): FileNode {
    return getOrCreate(this.#nodes, path, () => ({ path, lastWalk: 0 }));
  }

  #searchFlag({ flag, folder }: Step): SearchFlag | undefined {
    return (
      flag &&
      getOrCreate(this.#searchFlags, flag + folder, () => ({ word: flag + folder, folder, lastWalk: 0 }))
    );
  }

  #stepsFrom(path: string): Step[] {
    return this.#index.at(path).directives.flatMap((directive) => {
      if (directive.type !== "include" || directive.spelling === null) return [];
      return this.#follow(directive.spelling, path, directive.line) ?? [];
    });
  }

  #follow(spelling: string, from: string, line: number): Step | undefined {
    const { top, given, system } = this.#trees;
    const name = spelling.slice(1, -1);
    const quoted = spelling.startsWith('"');
    const holds = (folder: string): boolean => this.#index.find(folder, name) !== null;
    const known = [...(quoted ? [dirname(from)] : []), ...given].find(holds);
    if (known !== undefined) return { target: resolve(known, name), folder: known };

    // A project's compat/time.h must not shadow the system's <time.h>, but its include/zlib.h should shadow <zlib.h>.
    const inSystem = system.some(holds);
    const own = foldersWith(name, this.#ownByName).filter(
      (folder) => quoted || !inSystem || /^inc(ludes?)?$/i.test(basename(folder)),
    );
    const folders = own.length > 0 || inSystem ? own : foldersWith(name, this.#outsideByName);
    const [folder, ...alternatives] = nearestFirst(
      folders.toSorted((left, right) => left.length - right.length),
      from,
      (place) => place,
    );
    if (folder === undefined) return undefined;
    if (alternatives.length > 0 && isInside(top, from) && !this.#clashes.has(name)) {
      this.#clashes.add(name);
      this.#report({
        code: "clashing-names",
        severity: "warning",
        message: `${spelling} is in ${alternatives.length + 1} folders, so each unit uses the nearest one on its search path`,
        place: { path: from, line },
        notes: [folder, ...alternatives].slice(0, 5).map((place) => resolve(place, name)),
        remedy: "choose one with -I, or leave the others out with --exclude",
      });
    }
    const flag = own.length === 0 ? "-isystem" : quoted ? "-iquote" : "-I";
    return { target: resolve(folder, name), flag, folder };
  }
}

function byName(paths: readonly string[]): Map<string, string[]> {
  const groups = new Map<string, string[]>();
  for (const path of paths) getOrCreate(groups, basename(path), (): string[] => []).push(path);
  return groups;
}

/** The folders in which `name` resolves to one of the files. */
function foldersWith(name: string, files: ReadonlyMap<string, string[]>): string[] {
  const ending = sep + posix.normalize(name).replaceAll("/", sep);
  return (files.get(basename(name)) ?? [])
    .filter((path) => path.endsWith(ending))
    .map((path) => path.slice(0, -ending.length) || sep);
}

function nearestFirst<Item>(items: readonly Item[], path: string, folderOf: (item: Item) => string): Item[] {
  const steps = path.split(sep);
  return items
    .map((item) => ({ item, depth: sharedDepth(steps, folderOf(item)) }))
    .sort((left, right) => right.depth - left.depth)
    .map(({ item }) => item);
}

function sharedDepth(steps: readonly string[], folder: string): number {
  const others = folder.split(sep);
  const firstDifference = others.findIndex((step, index) => step !== steps[index]);
  return firstDifference === -1 ? others.length : firstDifference;
}
