import { posix } from "node:path";
import { getOrCreate } from "../../../base/collections.ts";
import { nameOf } from "../../../base/paths.ts";
import type { FileRecord } from "../../../schema/snapshot.ts";
import type { Project } from "../../proof/project.ts";
import { hasFragmentSuffix, isMarkedPrivate, refusesDirectUse } from "../intent.ts";

const INTERNAL_FOLDER = /^(.*\/)?(bits|details?|internal|impl|private|__\w+)\//;
/** `page_types.h` is a part of `page.h`. */
const PART_SUFFIX = /[-_](types|raw|internal|impl|base|defs|32|64)(?=\.\w+$)/;
/** A header with this few includers is not treated as public. */
const FEW_INCLUDERS = 3;
const MANY_INCLUDERS = 20;
const MAX_STEPS_UP = 6;

/** Picks the public header to include for a declaration. */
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
   * Best first. Normally the declaring header, unless it is internal or the project clearly prefers another: a wrapper
   * of the same name, or a much more used header that is its umbrella or is in another folder.
   */
  of(declarer: string): string[] {
    const own = this.#usage(declarer);
    const isWhole = (path: string, part: string): boolean =>
      nameOf(path) === nameOf(part).replace(PART_SUFFIX, "");
    const above = this.#above(declarer, (path, next) => {
      if (nameOf(next) === nameOf(path) || this.#isHidden(path)) return true;
      if (this.#isSystem(path) || this.#isIncludedBySource(path)) return false;
      // With many includers, one with a different name is a client, not a wrapper.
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

  /** For a header that does not compile alone: includers that may supply what it needs, best first. */
  includersToTry(declarer: string): string[] {
    return this.#above(declarer, (path) => this.#usage(path) < MANY_INCLUDERS);
  }

  /** Whether a header must never be included directly. */
  isForbidden(path: string): boolean {
    if (hasFragmentSuffix(path)) return true;
    if (this.#isSystem(path) && (INTERNAL_FOLDER.test(path) || nameOf(path).startsWith("__"))) return true;
    return this.#usage(path) < MANY_INCLUDERS && refusesDirectUse(this.#project, path);
  }

  /** Non-private transitive includers, ranked by use, small size and nearness. */
  #above(start: string, leadsOn: (path: string, next: string) => boolean): string[] {
    const steps = new Map([[start, 0]]);
    for (const [path, step] of steps) {
      for (const { path: next, source } of step < MAX_STEPS_UP ? this.#project.includers(path) : []) {
        if (!source && !steps.has(next) && leadsOn(path, next)) steps.set(next, step + 1);
      }
    }
    return [...steps]
      .filter(
        ([path, step]) => step > 0 && !this.#isHidden(path) && this.#isSystem(path) === this.#isSystem(start),
      )
      .map(([path, step]) => ({ path, score: (this.#usage(path) + 1) / this.#sizeOf(path) / 2 ** step }))
      .sort((left, right) => right.score - left.score)
      .map(({ path }) => path);
  }

  /** How many project files include a header. From another top folder, only outside includers count. */
  #usage(path: string): number {
    return getOrCreate(this.#usages, path, () => {
      const home = topFolderOf(path);
      const insiders = home !== "" && home !== topFolderOf(this.#user) ? `${home}/` : undefined;
      const counts = (file: FileRecord): boolean =>
        !file.system && (insiders === undefined || !file.path.startsWith(insiders));
      return this.#project.includers(path).filter(counts).length;
    });
  }

  /** For example `posix/threads_os.h`, if only `threads.h` includes it. */
  #isSolePart(part: string, whole: string): boolean {
    const [only, ...others] = this.#project.includers(part);
    const stem = nameOf(whole).replace(/\.\w+$/, "");
    return only?.path === whole && others.length === 0 && nameOf(part).startsWith(`${stem}_`);
  }

  /** Inclusion by a source shows that a header is public, but only within the user's top folder. */
  #isIncludedBySource(path: string): boolean {
    const isInSameTopFolder = topFolderOf(path) === topFolderOf(this.#user);
    return isInSameTopFolder && this.#project.includers(path).some(({ source }) => source);
  }

  #isSystem(path: string): boolean {
    return this.#project.record(path)?.system ?? false;
  }

  /** Forbidden, marked private, or in an internal folder that has few outside includers and does not hold the user. */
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
