import { dirname } from "node:path";
import { getOrCreate } from "../../../base/collections.ts";
import type { SearchPath } from "../../../toolchain/dialects/gnu/search-path.ts";
import type { Project } from "../../proof/project.ts";

/**
 * What headers include in any unit, with the includes that fixes add. Units are merged on purpose: a cycle in the text
 * is unwelcome even if no unit runs all of it. A header that no unit reaches is taken to run all of its directives.
 */
export class Closures {
  readonly #project: Project;
  readonly #executed = new Map<string, string[]>();
  readonly #written = new Map<string, string[]>();
  readonly #added = new Map<string, readonly string[]>();
  readonly #closures = new Map<string, ReadonlySet<string>>();

  constructor(project: Project) {
    this.#project = project;
  }

  setAdded(header: string, targets: readonly string[]): void {
    this.#added.set(header, targets);
    for (const [path, closure] of this.#closures) if (closure.has(header)) this.#closures.delete(path);
  }

  /** The header itself is among them. */
  of(header: string, search: SearchPath | undefined): ReadonlySet<string> {
    const project = this.#project;
    return getOrCreate(this.#closures, header, () => {
      const found = new Set([header]);
      for (const path of found) {
        const direct =
          project.record(path) === undefined ? this.#writtenIn(path, search) : this.#executedIn(path);
        for (const below of direct) found.add(below);
        for (const below of this.#added.get(path) ?? []) found.add(below);
      }
      return found;
    });
  }

  /**
   * Whether including a target in a header would close a cycle. The last step may stand under an `#if` that no unit
   * takes. Paths with more such steps would join configurations that exclude each other, and rule out most includes.
   */
  leadsBack(target: string, header: string, search: SearchPath | undefined): boolean {
    const closure = this.of(target, search);
    return closure.has(header) || [...closure].some((path) => this.#writtenIn(path, search).includes(header));
  }

  #executedIn(path: string): readonly string[] {
    const project = this.#project;
    return getOrCreate(this.#executed, path, () =>
      project.outgoing(path).flatMap(({ to, kind }) => (kind === "forced" ? [] : project.pathOf(to))),
    );
  }

  #writtenIn(path: string, search: SearchPath | undefined): readonly string[] {
    const project = this.#project;
    return getOrCreate(this.#written, path, () => {
      const real = project.absolute(path);
      return (project.record(path)?.system ? [] : project.files.at(real).directives).flatMap((directive) => {
        const spelling = directive.type === "include" ? directive.spelling : null;
        const found =
          spelling === null ? undefined : search?.find(spelling, { folder: dirname(real) }, false);
        return found === undefined ? [] : project.relative(found.file.path);
      });
    });
  }
}
