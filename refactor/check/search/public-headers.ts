import { posix } from "node:path";
import { getOrCreate } from "../../../base/collections.ts";
import { nameOf } from "../../../base/paths.ts";
import type { FileRecord } from "../../../schema/snapshot.ts";
import type { Project } from "../../proof/project.ts";
import { hasFragmentSuffix, isMarkedPrivate, refusesDirectUse } from "../intent.ts";

const INTERNAL_FOLDER = /^(.*\/)?(bits|details?|internal|impl|private|__\w+)\//;
/** `page_types.h` is a part of `page.h`. */
const PART_SUFFIX = /[-_](types|raw|internal|impl|base|defs|32|64)(?=\.\w+$)/;
/** A header with no more includers than this is not one that the project's authors reach for. */
const FEW_INCLUDERS = 3;
const MANY_INCLUDERS = 20;
const MOST_STEPS_UP = 6;

/** Says through which header one user should come by what another declares. */
export class PublicHeaders {
  readonly #project: Project;
  readonly #user: string;
  readonly #usages = new Map<string, number>();
  readonly #sizeOf: (path: string) => number;

  /** `sizeOf` gives the number of files that a header brings in. */
  constructor(project: Project, user: string, sizeOf: (path: string) => number) {
    this.#project = project;
    this.#user = user;
    this.#sizeOf = sizeOf;
  }

  /**
   * The best first. That is the declarer itself, unless it is internal or the project plainly goes through another
   * header: a wrapper of its name, or a far more used one of which it is a part or that lies in another folder.
   */
  of(declarer: string): string[] {
    const own = this.#usage(declarer);
    const isWhole = (path: string, part: string): boolean =>
      nameOf(path) === nameOf(part).replace(PART_SUFFIX, "");
    const above = this.#above(declarer, (path, next) => {
      if (nameOf(next) === nameOf(path) || this.#isHidden(path)) return true;
      if (this.#isSystem(path) || this.#isNamedBySource(path)) return false;
      // Among many includers, one of another name is a mere user of the header.
      return (
        (isWhole(next, path) ? this.#usage(path) : this.#project.includers(path).length) <= FEW_INCLUDERS
      );
    });
    const publicHeaders = above.filter((path) => {
      if (this.#isHidden(declarer)) return true;
      if (nameOf(path) === nameOf(declarer)) return this.#usage(path) * 2 >= own;
      const isApart = posix.dirname(path) !== posix.dirname(declarer);
      if (isApart && this.#isSolePart(declarer, path)) return true;
      return (isApart || isWhole(path, declarer)) && this.#usage(path) >= Math.max(MANY_INCLUDERS, 2 * own);
    });
    return this.isForbidden(declarer) ? publicHeaders : [...publicHeaders, declarer];
  }

  /** For a declarer that does not compile by itself: the headers that may set the scene for it, the best first. */
  hostsOf(declarer: string): string[] {
    return this.#above(declarer, (path) => this.#usage(path) < MANY_INCLUDERS);
  }

  /** Whether a header is never to be named by another. */
  isForbidden(path: string): boolean {
    if (hasFragmentSuffix(path)) return true;
    if (this.#isSystem(path) && (INTERNAL_FOLDER.test(path) || nameOf(path).startsWith("__"))) return true;
    return this.#usage(path) < MANY_INCLUDERS && refusesDirectUse(this.#project, path);
  }

  /** The visible headers above one: first the much used, the light and the near. */
  #above(start: string, leadsOn: (path: string, next: string) => boolean): string[] {
    const steps = new Map([[start, 0]]);
    for (const [path, step] of steps) {
      for (const { path: next, source } of step < MOST_STEPS_UP ? this.#project.includers(path) : []) {
        if (!source && !steps.has(next) && leadsOn(path, next)) steps.set(next, step + 1);
      }
    }
    return [...steps]
      .filter(
        ([path, step]) => step > 0 && !this.#isHidden(path) && this.#isSystem(path) === this.#isSystem(start),
      )
      .map(([path, step]) => ({ path, merit: (this.#usage(path) + 1) / this.#sizeOf(path) / 2 ** step }))
      .sort((left, right) => right.merit - left.merit)
      .map(({ path }) => path);
  }

  /** How many of the project's files include a header. To a user in another top folder, only outsiders count. */
  #usage(path: string): number {
    return getOrCreate(this.#usages, path, () => {
      const home = topFolderOf(path);
      const insiders = home !== "" && home !== topFolderOf(this.#user) ? `${home}/` : undefined;
      const counts = (file: FileRecord): boolean =>
        !file.system && (insiders === undefined || !file.path.startsWith(insiders));
      return this.#project.includers(path).filter(counts).length;
    });
  }

  /** As `posix/threads_os.h` is of `threads.h`, if nothing else includes it. */
  #isSolePart(part: string, whole: string): boolean {
    const [only, ...others] = this.#project.includers(part);
    const stem = nameOf(whole).replace(/\.\w+$/, "");
    return only?.path === whole && others.length === 0 && nameOf(part).startsWith(`${stem}_`);
  }

  /** A source shows that a header is fit for use, unless it is as foreign to the user as the header is. */
  #isNamedBySource(path: string): boolean {
    const isAtHome = topFolderOf(path) === topFolderOf(this.#user);
    return isAtHome && this.#project.includers(path).some(({ source }) => source);
  }

  #isSystem(path: string): boolean {
    return this.#project.record(path)?.system ?? false;
  }

  /** Forbidden, or marked private, or in an internal folder that few outside it reach into, with the user outside. */
  #isHidden(path: string): boolean {
    const project = this.#project;
    if (this.isForbidden(path)) return true;
    if (isMarkedPrivate(project, path)) return !isMarkedPrivate(project, this.#user);
    const folder = INTERNAL_FOLDER.exec(path)?.[0];
    if (folder === undefined || this.#user.startsWith(folder)) return false;
    return project.includers(path).filter((file) => !file.path.startsWith(folder)).length <= FEW_INCLUDERS;
  }
}

function topFolderOf(path: string): string {
  return path.slice(0, Math.max(path.indexOf("/"), 0));
}
