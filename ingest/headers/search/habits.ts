import { posix } from "node:path";
import { nameOf } from "../../../graph/filter.ts";
import { remember } from "../../../graph/lookup.ts";
import { groupOf } from "../../../graph/repairs/insertion.ts";
import { hasFragmentSuffix, refusesDirectUse } from "../intent.ts";
import type { Project } from "../project.ts";

const INTERNAL_FOLDER = /^(.*\/)?(bits|details?|internal|impl|private|__\w+)\//;
/** A header with no more includers than this is not one that the project's authors reach for. */
const FEW_INCLUDERS = 3;
const MANY_INCLUDERS = 20;
const MOST_STEPS_UP = 6;

/** How this project includes things, as its graph shows. */
export class Habits {
  readonly #project: Project;
  readonly #refusals = new Map<string, boolean>();
  #counts: { spellings: Map<string, number>; orders: Map<string, number> } | undefined;

  constructor(project: Project) {
    this.#project = project;
  }

  /** How many of the project's directives are spelled so. */
  timesSpelled(spelling: string): number {
    return this.#counted().spellings.get(spelling) ?? 0;
  }

  /** How many have the delimiter and the first folder of this spelling. */
  timesGrouped(spelling: string): number {
    return this.#counted().spellings.get(groupOf(spelling)) ?? 0;
  }

  /** Whether includes like the first mostly stand above those like the second. Where unknown, `<>` comes first. */
  goesAbove(spelling: string, other: string): boolean {
    const { orders } = this.#counted();
    const [own, others] = [groupOf(spelling), groupOf(other)];
    const lead = (orders.get(`${own}\n${others}`) ?? 0) - (orders.get(`${others}\n${own}`) ?? 0);
    return lead === 0 ? own[0] === "<" && (others[0] !== "<" || own.length < others.length) : lead > 0;
  }

  /** How many of the project's files include a header. */
  usage(path: string): number {
    return this.#project.includers(path).filter(({ system }) => !system).length;
  }

  /** Whether a header is never to be named by another. */
  isForbidden(path: string): boolean {
    const isSystem = this.#project.record(path)?.system ?? false;
    if (
      hasFragmentSuffix(path) ||
      (isSystem && (INTERNAL_FOLDER.test(path) || nameOf(path).startsWith("__")))
    )
      return true;
    return (
      remember(this.#refusals, path, () => refusesDirectUse(this.#project, path)) &&
      this.usage(path) < MANY_INCLUDERS
    );
  }

  /**
   * The headers to include for what one declares, the best first. That is the header itself, unless it is internal or
   * the project plainly goes through another: a wrapper of the same name, or a far more used one in another folder.
   */
  frontsOf(declarer: string, user: string, sizeOf: (path: string) => number): string[] {
    const isHidden = (path: string): boolean => this.isForbidden(path) || this.#isInternalTo(path, user);
    const steps = new Map([[declarer, 0]]);
    for (const [path, step] of steps) {
      const includers = this.#project.includers(path);
      const isObscure =
        isHidden(path) ||
        (this.usage(path) <= FEW_INCLUDERS &&
          !includers.some(({ source }) => source) &&
          !this.#project.record(path)?.system);
      for (const { path: above, source } of step < MOST_STEPS_UP ? includers : []) {
        if (!source && !steps.has(above) && (isObscure || nameOf(above) === nameOf(path)))
          steps.set(above, step + 1);
      }
    }
    const own = this.usage(declarer);
    const isFront = (path: string): boolean => {
      if (isHidden(declarer)) return true;
      if (nameOf(path) === nameOf(declarer)) return this.usage(path) >= own;
      return (
        posix.dirname(path) !== posix.dirname(declarer) &&
        this.usage(path) >= Math.max(MANY_INCLUDERS, 2 * own)
      );
    };
    const isSystem = (path: string): boolean => this.#project.record(path)?.system ?? false;
    const fronts = [...steps.keys()]
      .filter(
        (path) =>
          path !== declarer && !isHidden(path) && isFront(path) && isSystem(path) === isSystem(declarer),
      )
      .map((path) => ({ path, merit: (this.usage(path) + 1) / sizeOf(path) / 2 ** (steps.get(path) ?? 0) }))
      .sort((left, right) => right.merit - left.merit)
      .map(({ path }) => path);
    return this.isForbidden(declarer) ? fronts : [...fronts, declarer];
  }

  /** Whether a header lies in an internal folder that the user is outside of, and few outsiders include it. */
  #isInternalTo(path: string, user: string): boolean {
    const folder = INTERNAL_FOLDER.exec(path)?.[0];
    if (folder === undefined || user.startsWith(folder)) return false;
    return (
      this.#project.includers(path).filter((includer) => !includer.path.startsWith(folder)).length <=
      FEW_INCLUDERS
    );
  }

  #counted(): { spellings: Map<string, number>; orders: Map<string, number> } {
    if (this.#counts !== undefined) return this.#counts;
    const counts = { spellings: new Map<string, number>(), orders: new Map<string, number>() };
    const add = (tally: Map<string, number>, key: string): unknown =>
      tally.set(key, (tally.get(key) ?? 0) + 1);
    for (const { path, system, header } of this.#project.snapshot.files) {
      const written = system ? [] : this.#project.outgoing(path).filter(({ line }) => line !== null);
      for (const { spelling } of written)
        for (const key of [spelling, groupOf(spelling)]) add(counts.spellings, key);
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
