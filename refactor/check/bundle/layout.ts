import { dirname, posix, resolve } from "node:path";
import { commonFolder, isInside, realPathSoFar } from "../../../base/host/paths.ts";
import { type Configuration, folderOf, mapFolders } from "../../proof/configuration.ts";
import type { Project } from "../../proof/project.ts";
import { headerFlags } from "../header-commands.ts";

/** Holds what comes from a build folder outside the root. */
const BUILD_FOLDER = "_build";

/** Where each file goes in a bundle. The project's files keep their paths. */
export class BundleLayout {
  /** Source paths, by their path in the bundle. */
  readonly copies = new Map<string, string>();
  /** Link targets, by the link's path in the bundle. */
  readonly links = new Map<string, string>();
  readonly #project: Project;
  readonly #build: string;

  constructor(project: Project) {
    this.#project = project;
    const [first = "/", ...others] = new Set(project.snapshot.units.map(({ directory }) => directory));
    this.#build = realPathSoFar(others.reduce(commonFolder, first));
  }

  /** Undefined for an absolute path outside the project. */
  placeOf(path: string): string | undefined {
    const { root } = this.#project.snapshot;
    if (isInside(root, path)) return posix.relative(root, path) || ".";
    const isBuilt = this.#build !== "/" && isInside(this.#build, path) && !this.#project.record(path)?.system;
    return isBuilt ? posix.join(BUILD_FOLDER, posix.relative(this.#build, path)) : undefined;
  }

  /** Adds the project files among `paths`, and the symlinks through which they include each other. */
  add(paths: readonly string[], configuration: Configuration): void {
    const project = this.#project;
    const searched = configuration.options
      .flatMap((option) => folderOf(option) ?? [])
      .map((folder) => realPathSoFar(resolve(configuration.unit.directory, folder)));
    const wanted = new Set(paths.map((path) => project.absolute(path)));
    for (const real of wanted) {
      const place = this.placeOf(real);
      if (place === undefined || this.copies.has(place)) continue;
      this.copies.set(place, project.relative(real));
      for (const name of project.namesIncludedBy(project.relative(real))) {
        for (const folder of [dirname(real), ...searched])
          this.#link(resolve(folder, name), project.files.find(folder, name)?.path, wanted);
      }
    }
  }

  /** The unit's flags for compiling in the bundle, minus project folders that are empty there. */
  flagsOf(configuration: Configuration): string[] {
    const { unit, options, forced } = configuration;
    const moved = (path: string): string => {
      const real = realPathSoFar(resolve(unit.directory, path));
      return this.placeOf(real) ?? real;
    };
    const places = [...this.copies.keys(), ...this.links.keys()];
    const isUsed = (place: string): boolean =>
      posix.isAbsolute(place) || place === "." || places.some((each) => isInside(place, each));
    const kept = options.filter((option) => {
      const folder = folderOf(option);
      return folder === undefined || isUsed(moved(folder));
    });
    const found = forced.map(({ flag, name }) => ({
      flag,
      name: this.#project.files.find(unit.directory, name) === null ? name : moved(name),
    }));
    return headerFlags(configuration, mapFolders(kept, moved), found);
  }

  #link(name: string, real: string | undefined, wanted: ReadonlySet<string>): void {
    if (real === undefined || real === name || !wanted.has(real)) return;
    const [from, to] = [this.placeOf(name), this.placeOf(real)];
    if (from !== undefined) this.links.set(from, to ?? real);
  }
}
