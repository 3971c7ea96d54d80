import { dirname, isAbsolute } from "node:path";
import { getOrCreate } from "../../base/collections.ts";
import { isInside, realPathSoFar } from "../../base/host/paths.ts";
import { namesTested } from "../../toolchain/source/header-tests.ts";
import { digest } from "./cache.ts";
import type { Project } from "./project.ts";

/**
 * How each file's include names resolve on one search path. This is part of the cache's digest: a new header can shadow
 * another, or change a `__has_include`, although no file that was read has changed.
 */
export class Lookups {
  readonly #project: Project;
  readonly #folders: readonly string[];
  readonly #realFolders: readonly string[];
  readonly #byName = new Map<string, readonly string[]>();
  readonly #byFile = new Map<string, string>();

  /** `folders` are absolute. */
  constructor(project: Project, folders: readonly string[]) {
    this.#project = project;
    this.#folders = folders;
    this.#realFolders = folders.map(realPathSoFar);
  }

  digestOf(path: string): string {
    return getOrCreate(this.#byFile, path, () => {
      const real = this.#project.absolute(path);
      // A macro or a flag may have named the file itself.
      const ownNames = this.#realFolders
        .filter((folder) => isInside(folder, real))
        .map((folder) => real.slice(folder.length).replace(/^\//, ""));
      return digest([...this.#targetsOf(path), ...ownNames.flatMap((name) => this.#find(name))].join("\0"));
    });
  }

  /** The files and their transitive includes, under any `#if`. */
  below(paths: readonly string[]): string[] {
    const found = new Set(paths);
    for (const path of found)
      for (const real of this.#targetsOf(path)) found.add(this.#project.relative(real));
    return [...found];
  }

  /** Every match of each name, because of `#include_next`. */
  #targetsOf(path: string): string[] {
    const { beside, names } = namesIn(this.#project, path);
    return [...beside, ...names.flatMap((name) => this.#find(name))];
  }

  #find(name: string): readonly string[] {
    return getOrCreate(this.#byName, name, () =>
      (isAbsolute(name) ? [] : this.#folders).flatMap(
        (folder) => this.#project.files.find(folder, name)?.path ?? [],
      ),
    );
  }
}

interface Names {
  readonly names: readonly string[];
  /** The real paths of those that exist in the file's own folder. */
  readonly beside: readonly string[];
}

const namesByProject = new WeakMap<Project, Map<string, Names>>();

function namesIn(project: Project, path: string): Names {
  const known = getOrCreate(namesByProject, project, () => new Map<string, Names>());
  return getOrCreate(known, path, () => {
    const file = project.files.at(project.absolute(path));
    const names = [...new Set([...project.namesIncludedBy(path), ...namesTested([file], [])])];
    return {
      names,
      beside: names.flatMap((name) => project.files.find(dirname(file.path), name)?.path ?? []),
    };
  });
}
