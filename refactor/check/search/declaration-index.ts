import { posix } from "node:path";
import { getOrCreate } from "../../../base/collections.ts";
import { entriesOf } from "../../../base/host/folders.ts";
import { HEADER_SUFFIX } from "../../../toolchain/commands/suffixes.ts";
import { type DeclarationKind, scanDeclarations } from "../../../toolchain/source/declarations.ts";
import type { Project } from "../../proof/project.ts";
import type { Suspect } from "./suspects.ts";

export interface Declarer {
  readonly path: string;
  readonly kind: DeclarationKind;
}

type Index = ReadonlyMap<string, readonly Declarer[]>;

/** Which headers seem to declare a name. Built on first use. */
export class DeclarationIndex {
  readonly #project: Project;
  #reached: Index | undefined;
  readonly #byFolder = new Map<string, Index>();
  readonly #fallbackFolders = new Set<string>();

  constructor(project: Project) {
    this.#project = project;
  }

  /** Adds these headers' folders to those searched as a last resort. */
  widenTo(headers: readonly string[]): void {
    for (const header of headers) this.#fallbackFolders.add(posix.dirname(header));
  }

  /** Searches the headers in the graph. */
  reached(suspect: Suspect): Declarer[] {
    const { files } = this.#project.snapshot;
    this.#reached ??= this.#indexOf(
      files.filter(({ header, missing }) => header && !missing).map(({ path }) => path),
    );
    return declarersIn(this.#reached, suspect);
  }

  /**
   * Searches headers that no unit reaches, nearest first: the header's folder, its parents, and their counterparts
   * under other `-I` folders (`uapi/net` for `net`). Then the `widenTo` folders under an `-I` folder or beside the
   * header's.
   */
  unreached(suspect: Suspect, header: string, searchFolders: readonly string[]): Declarer[] {
    const folders = new Set<string>();
    for (let path = header; posix.dirname(path) !== path; path = posix.dirname(path)) {
      const folder = posix.dirname(path);
      folders.add(folder);
      for (const base of searchFolders.filter((each) => folder.startsWith(`${each}/`))) {
        for (const other of searchFolders) folders.add(other + folder.slice(base.length));
      }
    }
    const near = this.#declarersUnder([...new Set([...folders, ...searchFolders])], suspect);
    if (near.length > 0 || !suspect.blamed) return near;
    const bases = [...searchFolders, posix.dirname(posix.dirname(header))];
    const isBelowBase = (folder: string): boolean =>
      bases.some((base) => base === "" || base === "." || folder.startsWith(`${base}/`));
    return this.#declarersUnder([...this.#fallbackFolders].filter(isBelowBase), suspect);
  }

  #declarersUnder(folders: readonly string[], suspect: Suspect): Declarer[] {
    const indexOf = (folder: string): Index =>
      getOrCreate(this.#byFolder, folder, () => this.#indexOf(this.#unreachedIn(folder)));
    return folders.flatMap((folder) =>
      posix.isAbsolute(folder) ? [] : declarersIn(indexOf(folder), suspect),
    );
  }

  #unreachedIn(folder: string): string[] {
    return entriesOf(this.#project.absolute(folder))
      .filter((entry) => entry.isFile() && HEADER_SUFFIX.test(entry.name))
      .map(({ name }) => posix.join(folder, name))
      .filter((path) => this.#project.record(path) === undefined);
  }

  #indexOf(paths: readonly string[]): Index {
    const index = new Map<string, Declarer[]>();
    for (const path of paths) {
      scanDeclarations(this.#project.read(path), (name, kind) => {
        const declarers = getOrCreate(index, name, (): Declarer[] => []);
        const last = declarers.at(-1);
        if (last?.path !== path || last.kind !== kind) declarers.push({ path, kind });
      });
    }
    return index;
  }
}

function declarersIn(index: Index, { name, kinds }: Suspect): Declarer[] {
  return (index.get(name) ?? []).filter(({ kind }) => kinds.includes(kind));
}
