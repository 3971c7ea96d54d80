import { posix } from "node:path";
import { getOrCreate } from "../../../base/collections.ts";
import { entriesOf } from "../../../base/host/folders.ts";
import { foldersOf } from "../../../base/paths.ts";
import type { Project } from "../../proof/project.ts";

/**
 * Detects platform folders, like `arch/x86` and `arch/arm`. The graph covers only one, so no compile can show that an
 * include fails on the others.
 */
export class Platforms {
  readonly #project: Project;
  readonly #alternatives = new Map<string, string[]>();

  constructor(project: Project) {
    this.#project = project;
  }

  /**
   * The platform folder of `header`, if `user` is outside it and most other platforms lack the header. Undefined if
   * files near `user` already include it, since the build must then have a fallback.
   */
  ownerOf(header: string, user: string): string | undefined {
    if (posix.isAbsolute(header)) return undefined;
    const top = user.slice(0, user.indexOf("/") + 1);
    return foldersOf(header).find((home) => {
      if (user.startsWith(`${home}/`) || this.#isUsedOutside(header, home, top)) return false;
      const others = this.#alternativesTo(home, posix.dirname(header));
      const having = others.filter((other) => this.#project.exists(other + header.slice(home.length)));
      return having.length * 2 < others.length;
    });
  }

  /** Siblings of `home` with an unread counterpart of a header in `folder` that is used outside `home`. */
  #alternativesTo(home: string, folder: string): string[] {
    const project = this.#project;
    return getOrCreate(this.#alternatives, `${home}\0${folder}`, () => {
      const offered = project.snapshot.files
        .filter(({ path }) => posix.dirname(path) === folder && this.#isUsedOutside(path, home))
        .map(({ path }) => path.slice(home.length));
      const isTwin = (path: string): boolean => project.record(path) === undefined && project.exists(path);
      return entriesOf(project.absolute(posix.dirname(home)))
        .filter((entry) => entry.isDirectory())
        .map(({ name }) => posix.join(posix.dirname(home), name))
        .filter((other) => offered.some((rest) => isTwin(other + rest)));
    });
  }

  #isUsedOutside(header: string, home: string, within = ""): boolean {
    return this.#project
      .includers(header)
      .some(({ path }) => path.startsWith(within) && !path.startsWith(`${home}/`));
  }
}
