import { groupOf } from "../../edits/insertion.ts";
import type { Project } from "../../proof/project.ts";

/** The project's include conventions, counted from its graph. */
export class IncludeStyle {
  readonly #project: Project;
  #counts: { spellings: Map<string, number>; orders: Map<string, number> } | undefined;

  constructor(project: Project) {
    this.#project = project;
  }

  /** How many of the project's directives have this spelling. */
  timesSpelled(spelling: string): number {
    return this.#counted().spellings.get(spelling) ?? 0;
  }

  /** How many have the delimiter and the first folder of this spelling. */
  timesGrouped(spelling: string): number {
    return spelling.includes("/") ? this.timesSpelled(groupOf(spelling)) : 0;
  }

  /** How many includes of project files use this spelling's delimiter. */
  timesDelimited(spelling: string): number {
    return this.#counted().spellings.get(`own ${spelling[0]}`) ?? 0;
  }

  /** Whether includes like `spelling` usually precede those like `other`. On a tie, `<>` comes first. */
  goesAbove(spelling: string, other: string): boolean {
    const { orders } = this.#counted();
    const [own, others] = [groupOf(spelling), groupOf(other)];
    const lead = (orders.get(`${own}\n${others}`) ?? 0) - (orders.get(`${others}\n${own}`) ?? 0);
    return lead === 0 ? own[0] === "<" && (others[0] !== "<" || own.length < others.length) : lead > 0;
  }

  #counted(): { spellings: Map<string, number>; orders: Map<string, number> } {
    if (this.#counts !== undefined) return this.#counts;
    const counts = { spellings: new Map<string, number>(), orders: new Map<string, number>() };
    const add = (tally: Map<string, number>, key: string): unknown =>
      tally.set(key, (tally.get(key) ?? 0) + 1);
    for (const { path, system, header } of this.#project.snapshot.files) {
      const written = system ? [] : this.#project.outgoing(path).filter(({ line }) => line !== null);
      for (const { spelling, to } of written) {
        const own = this.#project.snapshot.files[to]?.system ? [] : [`own ${spelling[0]}`];
        for (const key of [spelling, groupOf(spelling), ...own]) add(counts.spellings, key);
      }
      // A source often starts with its own header, whatever the order of the rest.
      const groups = header ? [...new Set(written.map(({ spelling }) => groupOf(spelling)))] : [];
      for (const [index, group] of groups.entries()) {
        for (const later of groups.slice(index + 1)) add(counts.orders, `${group}\n${later}`);
      }
    }
    this.#counts = counts;
    return counts;
  }
}
