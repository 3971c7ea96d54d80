import { dirname } from "node:path";
import { getOrCreate } from "../../../base/collections.ts";
import type { SearchPath } from "../../../toolchain/dialects/gnu/search-path.ts";
import type { Project } from "../../proof/project.ts";

/**
 * Transitive includes over all units, plus those that fixes add. Units are merged on purpose: a textual cycle is
 * unwelcome even if no unit executes it. In a header that no unit reaches, every directive counts.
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

  /** Contains the header itself. */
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
   * Whether including `target` in `header` would form a cycle. Only the last step may be in an inactive `#if`: allowing
   * more would mix exclusive configurations, and rule out most includes.
   */
  wouldFormCycle(target: string, header: string, search: SearchPath | undefined): boolean {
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
