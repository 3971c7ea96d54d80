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

/** Which headers seem to declare a name. Nothing is read until the first question. */
export class DeclarationIndex {
  readonly #project: Project;
  #reached: Index | undefined;
  readonly #byFolder = new Map<string, Index>();
  readonly #ofInterest = new Set<string>();

  constructor(project: Project) {
    this.#project = project;
  }

  /** Names headers whose folders are worth a look when no other has a name. */
  widenTo(headers: readonly string[]): void {
    for (const header of headers) this.#ofInterest.add(posix.dirname(header));
  }

  /** Those in the graph. */
  reached(suspect: Suspect): Declarer[] {
    const { files } = this.#project.snapshot;
    this.#reached ??= this.#indexOf(
      files.filter(({ header, missing }) => header && !missing).map(({ path }) => path),
    );
    return declarersIn(this.#reached, suspect);
  }

  /**
   * Those that no unit reaches, the nearest first: in and above a header's folder, and in the folders that have the
   * same names below other search folders, as `uapi/net` is to `net`. Failing those, the folders of interest
   * below a search folder or beside the header's own.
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
    return this.#declarersUnder([...this.#ofInterest].filter(isBelowBase), suspect);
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
