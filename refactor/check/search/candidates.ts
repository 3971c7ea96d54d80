import { countUnits } from "../../../graph/unit-set.ts";
import type { AddedInclude } from "../../../schema/check.ts";
import { isInclude } from "../../../toolchain/source/lexer.ts";
import type { FirstRead } from "../../proof/project.ts";
import type { Closures } from "./closure.ts";
import type { DeclarationIndex, Declarer } from "./declaration-index.ts";
import type { Platforms } from "./platforms.ts";
import { PublicHeaders } from "./public-headers.ts";
import { type IncludeSite, resolvesEverywhere, spellingOf, targetOf } from "./spelling.ts";
import { standardHeadersOf } from "./standard-names.ts";
import type { Suspect } from "./suspects.ts";

export interface CandidateContext extends IncludeSite {
  readonly index: DeclarationIndex;
  readonly closures: Closures;
  readonly platforms: Platforms;
  /** The files of a unit that reaches the header; empty if none does. */
  readonly firstReads: ReadonlyMap<string, FirstRead>;
  /** The `-I` folders of the unit whose flags are used. */
  readonly searchFolders: readonly string[];
  readonly isBanned: (target: string) => boolean;
}

const MAX_DECLARERS = 4;
const MAX_PUBLIC_HEADERS = 2;

/** Proposes includes for one header, and records why it rejected others. */
export class Candidates {
  /** Shown to the user if no fix is found. */
  readonly obstacles = new Set<string>();
  readonly publicHeaders: PublicHeaders;
  readonly #context: CandidateContext;
  readonly #failing = new Set<string>();

  constructor(context: CandidateContext) {
    this.#context = context;
    this.publicHeaders = new PublicHeaders(
      context.project,
      context.header,
      (path) => this.closureOf(path).size,
    );
  }

  /** Records that a proposed header has errors of its own. */
  noteFailure(path: string, message: string): void {
    this.#failing.add(path);
    this.obstacles.add(`${path} does not compile here: ${message}`);
  }

  closureOf(path: string): ReadonlySet<string> {
    return this.#context.closures.of(path, this.#context.searches[0]);
  }

  /** Whether any header is known to declare the name. */
  isDeclared(suspect: Suspect, cpp: boolean): boolean {
    return this.#declarers(suspect).length > 0 || this.#standard(suspect, cpp).length > 0;
  }

  /** Whether the standard's header for a name in `std` was read and lacks it, as with too old a `-std`. */
  isMissingFromStd(suspect: Suspect, opened: readonly string[]): boolean {
    const standard = suspect.inStd ? this.#standard(suspect, true) : [];
    return standard.length > 0 && standard.every(({ path }) => opened.includes(path));
  }

  /** Includes that may declare a name, best first. `opened` is what the header already reads. */
  *for(suspect: Suspect, cpp: boolean, opened: ReadonlySet<string>): Generator<AddedInclude> {
    const { project } = this.#context;
    const declarers = this.#declarers(suspect);
    if (!suspect.blamed && declarers.some(({ path, kind }) => opened.has(path) && kind !== "forward")) return;
    // A project declaration read before the header outranks a standard one of the same name.
    const isOwn = ({ path }: Declarer): boolean =>
      !suspect.inStd && this.#precedes(path) && !project.record(path)?.system;
    const standard = this.#standard(suspect, cpp).filter(({ path }) => !opened.has(path) || suspect.blamed);
    const first = declarers.filter(
      (each) => isOwn(each) && (standard.length === 0 || each.kind !== "forward"),
    );
    yield* this.#viaPublicHeaders(first, suspect);
    yield* standard;
    if (suspect.blamed || standard.length === 0)
      yield* this.#viaPublicHeaders(
        declarers.filter((each) => !first.includes(each)),
        suspect,
      );
  }

  /** Resolves spellings to includes, dropping those that the header cannot use. */
  spelled(spellings: readonly string[]): AddedInclude[] {
    return spellings.flatMap((spelling) => {
      const target = targetOf(this.#context, spelling, this.#context.searches[0]);
      return (
        (target === undefined || this.publicHeaders.isForbidden(target)
          ? undefined
          : this.includeOf(target, null)) ?? []
      );
    });
  }

  /** The include for a target, or undefined if it is ruled out. */
  includeOf(target: string, neededFor: string | null): AddedInclude | undefined {
    const { project, header, isBanned } = this.#context;
    if (target === header || isBanned(target)) return undefined;
    const label = neededFor === null ? target : `${target}, for ${neededFor},`;
    const platform = this.#context.platforms.ownerOf(target, header);
    if (platform !== undefined) {
      this.obstacles.add(`${label} is private to ${platform}, and most other platforms lack it`);
      return undefined;
    }
    const { parts, guard } = project.outline(header);
    const always = parts.filter(
      (part) => isInclude(part) && part.branches.every((branch) => branch === guard?.branch),
    );
    if (
      always.some(({ argument }) => targetOf(this.#context, argument, this.#context.searches[0]) === target)
    ) {
      this.obstacles.add(`${label} is included already`);
      return undefined;
    }
    if (this.#context.closures.wouldFormCycle(target, header, this.#context.searches[0])) {
      this.obstacles.add(`including ${label} would make a cycle`);
      return undefined;
    }
    const spelling = spellingOf(this.#context, target, this.#precedes(target));
    if (spelling === undefined) this.obstacles.add(`no name for ${label} resolves in every unit`);
    return spelling === undefined ? undefined : { spelling, path: target, neededFor };
  }

  *#viaPublicHeaders(declarers: readonly Declarer[], { name }: Suspect): Generator<AddedInclude> {
    for (const { path } of declarers.slice(0, MAX_DECLARERS)) {
      const publicHeaders = this.publicHeaders.of(path);
      if (publicHeaders.length === 0)
        this.obstacles.add(`${path}, for ${name}, is not to be included directly`);
      yield* this.#firstFew(
        publicHeaders.filter((candidate) => candidate !== path),
        name,
      );
      yield* this.#firstFew(
        publicHeaders.filter((candidate) => candidate === path),
        name,
      );
      if (this.#failing.has(path)) yield* this.#firstFew(this.publicHeaders.includersToTry(path), name);
    }
  }

  *#firstFew(targets: readonly string[], name: string): Generator<AddedInclude> {
    let offered = 0;
    for (const target of targets) {
      const include = this.includeOf(target, name);
      if (include !== undefined) yield include;
      if (include !== undefined && ++offered === MAX_PUBLIC_HEADERS) return;
    }
  }

  #precedes(path: string): boolean {
    const { firstReads, header } = this.#context;
    return (firstReads.get(path)?.position ?? Infinity) < (firstReads.get(header)?.position ?? 0);
  }

  /** Definitions before forward declarations, then files read before the header, then the most widely read. */
  #declarers(suspect: Suspect): Declarer[] {
    const { project, index, header, isBanned } = this.#context;
    const reach = ({ path }: Declarer): number => {
      const file = project.record(path);
      return file === undefined ? 0 : countUnits(file.units);
    };
    const rank = ({ path, kind }: Declarer): number =>
      Number(kind === "forward" || kind === "specialization") * 2 + Number(!this.#precedes(path));
    const reached = index.reached(suspect).filter(({ path }) => path !== header);
    const hasOne = reached.some((each) => rank(each) === 0 && !isBanned(each.path));
    const others = hasOne
      ? []
      : index.unreached(suspect, header, this.#context.searchFolders).filter(({ path }) => path !== header);
    const all = [...reached, ...others].sort(
      (left, right) => rank(left) - rank(right) || reach(right) - reach(left),
    );
    return all.filter((each, position) => all.findIndex(({ path }) => path === each.path) === position);
  }

  /** `<cstdint>` or `<stdint.h>`, whichever the project prefers. */
  #standard(suspect: Suspect, cpp: boolean): AddedInclude[] {
    const { project, includeStyle, searches, isBanned } = this.#context;
    const spellings = standardHeadersOf(suspect.name, { cpp, inStd: suspect.inStd });
    const [plain = "", wrapped = ""] = spellings;
    const prefersWrapped =
      wrapped === `<c${plain.slice(1, -3)}>` &&
      includeStyle.timesSpelled(wrapped) > includeStyle.timesSpelled(plain);
    return (prefersWrapped ? [wrapped, ...spellings.filter((each) => each !== wrapped)] : spellings).flatMap(
      (spelling) => {
        const path = targetOf(this.#context, spelling, searches[0]);
        if (path === undefined || isBanned(path) || !resolvesEverywhere(this.#context, spelling, path))
          return [];
        const isSystem = project.record(path)?.system ?? path.startsWith("/");
        return isSystem ? { spelling, path, neededFor: suspect.name } : [];
      },
    );
  }
}
