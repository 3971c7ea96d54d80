import { posix } from "node:path";
import type { AddedInclude, CompileError } from "../../../schema/check.ts";
import { linesOf } from "../../../toolchain/source/lexer.ts";
import type { FirstRead } from "../../proof/project.ts";
import { passes, type TrialCompiler } from "../../proof/trial-compiler.ts";
import { type Additions, type Attempt, attempt, type HeaderUnderTest } from "../header-under-test.ts";
import { bisectPredecessors } from "./bisect.ts";
import { type CandidateContext, Candidates } from "./candidates.ts";
import {
  forwardDeclarationFor,
  headersNamedIn,
  isAboutDeclaration,
  type Suspect,
  suspectsOf,
} from "./suspects.ts";

interface SearchContext extends CandidateContext {
  readonly compiler: TrialCompiler;
  readonly underTest: HeaderUnderTest;
  /** Whether a header fails alone and has not been searched yet. */
  readonly isPending: (path: string) => boolean;
}

export type SearchOutcome =
  /** `bare` is the compile without the additions. */
  | { readonly type: "found"; readonly additions: Additions; readonly bare: Attempt }
  | { readonly type: "waiting"; readonly blockers: readonly string[] }
  | { readonly type: "none"; readonly lacksDeclaration: boolean; readonly notes: readonly string[] };

interface State extends Additions {
  readonly result: Attempt;
}

const MAX_ADDITIONS = 24;
const MAX_TRIES_PER_ERROR = 6;

/**
 * Finds a minimal fix. For the first error, it tries headers that declare the missing name, keeps one that removes the
 * error, and repeats. It falls back to bisection.
 */
export function searchFix(context: SearchContext): Promise<SearchOutcome> {
  return new Search(context).run();
}

class Search {
  readonly #context: SearchContext;
  readonly #candidates: Candidates;
  #blockers: readonly string[] = [];

  constructor(context: SearchContext) {
    this.#context = context;
    this.#candidates = new Candidates(context);
  }

  async run(): Promise<SearchOutcome> {
    const bare = await this.#try({ includes: [], declarations: [] });
    let state = bare;
    this.#waitFor(bare.result.opened);
    while (this.#blockers.length === 0 && !passes(state.result)) {
      this.#candidates.obstacles.clear();
      const next = state.includes.length < MAX_ADDITIONS ? await this.#advance(state) : undefined;
      if (next === undefined) break;
      state = next;
    }
    const notes = this.#notesOn(state, bare);
    if (this.#blockers.length === 0 && !passes(state.result)) state = (await this.#bisect(state)) ?? state;
    if (this.#blockers.length > 0) return { type: "waiting", blockers: this.#blockers };
    if (passes(state.result))
      return { type: "found", additions: await this.#minimal(state), bare: bare.result };
    return { type: "none", lacksDeclaration: state !== bare || this.#lacksDeclaration(bare.result), notes };
  }

  /** Tries to remove the first error. */
  async #advance(state: State): Promise<State | undefined> {
    const { errors, opened: openedList, configuration } = state.result;
    const [error] = errors;
    if (error === undefined) return undefined;
    const asked = new Set(errors.flatMap(({ message }) => forwardDeclarationFor(message) ?? []));
    const declarations = [...asked].filter((line) => !state.declarations.includes(line));
    if (declarations.includes(forwardDeclarationFor(error.message) ?? "")) {
      return this.#try({ ...state, declarations: [...state.declarations, ...declarations] });
    }
    const opened = new Set(openedList);
    const tried = new Set(state.includes.map(({ path }) => path));
    for (const include of this.#proposals(error, state.result, opened)) {
      if (tried.has(include.path)) continue;
      if (tried.add(include.path).size > state.includes.length + MAX_TRIES_PER_ERROR) return undefined;
      const next = await this.#try({ ...state, includes: [...state.includes, include] });
      if (this.#waitFor(next.result.opened)) return undefined;
      // gcc reports the header's unfinished constructs at the end of the test source.
      const isForeign = ({ path, message }: CompileError): boolean =>
        path === null ? !message.includes("at end of input") : !opened.has(path);
      const foreign =
        next.result.configuration === configuration ? next.result.errors.find(isForeign) : undefined;
      if (foreign !== undefined) this.#candidates.noteFailure(include.path, foreign.message);
      else if (!next.result.errors.some((each) => isSameError(each, error))) return next;
    }
    return undefined;
  }

  *#proposals(error: CompileError, result: Attempt, opened: ReadonlySet<string>): Generator<AddedInclude> {
    yield* this.#candidates.spelled(headersNamedIn(error.message));
    for (const suspect of this.#suspects(error, result)) {
      yield* this.#candidates.for(suspect, result.configuration.language.includes("++"), opened);
    }
  }

  async #bisect(state: State): Promise<State | undefined> {
    const { firstReads, header, underTest } = this.#context;
    const sourceFolder = posix.dirname(underTest.configuration.source);
    const firstRead = firstReads.get(header);
    if (firstRead === undefined) return undefined;
    const usable = new Map<FirstRead, AddedInclude | undefined>();
    const isUsable = (each: FirstRead): boolean => {
      // Headers beside the unit's source are private to it, unless this header is there too.
      const isLocal =
        posix.dirname(each.path) === sourceFolder &&
        !header.startsWith(sourceFolder === "." ? "" : `${sourceFolder}/`);
      const isAllowed =
        each.include?.kind !== "forced" && !isLocal && !this.#candidates.publicHeaders.isForbidden(each.path);
      if (!usable.has(each))
        usable.set(each, isAllowed ? this.#candidates.includeOf(each.path, null) : undefined);
      return usable.get(each) !== undefined;
    };
    const tryAfter = (before: readonly FirstRead[]): Promise<State> => {
      const includes = before.flatMap((each) => usable.get(each) ?? []);
      const named = state.includes.filter(({ path }) => !includes.some((each) => each.path === path));
      return this.#try({ ...state, includes: [...includes, ...named] });
    };
    const found = await bisectPredecessors(firstRead, {
      isUsable,
      works: async (before) => passes((await tryAfter(before)).result),
    });
    const next = found && (await this.#withPublicHeaders(await tryAfter(found)));
    return next === undefined || this.#waitFor(next.result.opened) ? undefined : next;
  }

  /** Replaces each include that bisection found with its public header. */
  async #withPublicHeaders(found: State): Promise<State> {
    let state = found;
    for (const [index, { path, neededFor }] of found.includes.entries()) {
      const [publicHeader = path] = neededFor === null ? this.#candidates.publicHeaders.of(path) : [];
      const include = publicHeader === path ? undefined : this.#candidates.includeOf(publicHeader, null);
      const next = include && (await this.#try({ ...state, includes: state.includes.with(index, include) }));
      if (next !== undefined && passes(next.result)) state = next;
    }
    return state;
  }

  /** Drops each addition without which the header still compiles. */
  async #minimal(found: State): Promise<Additions> {
    let state = found;
    const keepIfPassing = async (fewer: Additions): Promise<void> => {
      const next = await this.#try(fewer);
      if (passes(next.result)) state = next;
    };
    for (const include of found.includes) {
      await keepIfPassing({ ...state, includes: state.includes.filter((each) => each !== include) });
    }
    if (state.declarations.length > 0) {
      // One compile without declarations reports all the needed ones.
      const { errors } = (await this.#try({ ...state, declarations: [] })).result;
      const asked = new Set(errors.map(({ message }) => forwardDeclarationFor(message)));
      await keepIfPassing({ ...state, declarations: state.declarations.filter((line) => asked.has(line)) });
    }
    const { includes, declarations } = state;
    return { includes, declarations };
  }

  async #try({ includes, declarations }: Additions): Promise<State> {
    const { project, compiler, underTest } = this.#context;
    const directives = includes.map(({ spelling, path }) =>
      // A quoted name may be relative to the header, and the test source is elsewhere.
      spelling.startsWith("<") ? `#include ${spelling}` : `#include "${project.absolute(path)}"`,
    );
    return {
      includes,
      declarations,
      result: await attempt(compiler, underTest, [...directives, ...declarations]),
    };
  }

  /** Whether any of these files awaits a fix, which may be all that this header needs. */
  #waitFor(opened: readonly string[]): boolean {
    const { header, isPending } = this.#context;
    this.#blockers = opened.filter((path) => path !== header && isPending(path));
    return this.#blockers.length > 0;
  }

  #suspects({ path, line, message }: CompileError, { configuration }: Attempt): Suspect[] {
    const { project, compiler } = this.#context;
    const text = path === null ? "" : (compiler.overlay.textOf(project.absolute(path)) ?? project.text(path));
    const lines = linesOf(text);
    const at = (line ?? 0) - 1;
    return suspectsOf(message, lines[at] ?? "", lines[at - 1] ?? "", configuration.language.includes("++"));
  }

  /** With borrowed flags, a name declared nowhere suggests that the header is for another configuration. */
  #lacksDeclaration(bare: Attempt): boolean {
    const [error] = bare.errors;
    if (error === undefined) return false;
    const suspects = this.#suspects(error, bare);
    const blamed = suspects.filter((suspect) => suspect.blamed);
    if (blamed.some((suspect) => this.#candidates.isMissingFromStd(suspect, bare.opened))) return false;
    if (!this.#context.underTest.borrowed)
      return bare.errors.some(({ message }) => isAboutDeclaration(message));
    if (!isAboutDeclaration(error.message)) return false;
    const cpp = bare.configuration.language.includes("++");
    return (blamed.length > 0 ? blamed : suspects).some((suspect) =>
      this.#candidates.isDeclared(suspect, cpp),
    );
  }

  #notesOn(state: State, bare: State): string[] {
    const [error] = state.result.errors;
    if (error === undefined) return [];
    const added = [...state.includes.map(({ spelling }) => spelling), ...state.declarations];
    const place = error.path === null ? "" : `${error.path}:${error.line}: `;
    const left =
      state === bare ? [] : [`with ${added.join(", ")} this error remains: ${place}${error.message}`];
    const blamed = this.#suspects(error, state.result).find((suspect) => suspect.blamed);
    const isUnknown =
      blamed !== undefined &&
      !this.#candidates.isDeclared(blamed, state.result.configuration.language.includes("++"));
    return [
      ...left,
      ...(isUnknown ? [`no other header is known to declare ${blamed.name}`] : []),
      ...[...this.#candidates.obstacles].slice(0, 3),
    ];
  }
}

/** The suggestion after a `;` changes with what is declared. */
function isSameError(left: CompileError, right: CompileError): boolean {
  const withoutSuggestion = ({ message }: CompileError): string => message.replace(/; did you mean.*/, "");
  return (
    left.path === right.path &&
    left.line === right.line &&
    withoutSuggestion(left) === withoutSuggestion(right)
  );
}
