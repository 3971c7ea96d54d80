// Glob libraries make regular expressions that backtrack, so that each wildcard multiplies the time, and picomatch
// takes the `(x86)` of a Windows folder for a group. Here what follows a `*` or `**` is taken at its first fit and
// never tried at a later one, so the time is at most the glob's length times the path's.
import { UserError } from "../schema/diagnostic.ts";
import { nameOf } from "./paths.ts";

export const GLOB_LIMITS = {
  /** The characters of one glob. */
  length: 1024,
  /** The characters of all globs, with `{a,b}` expanded. */
  characters: 300_000,
  /** Each `*`, `?` and `[…]` in them. Globs without them cost next to nothing. */
  wildcards: 500,
} as const;

/** An escaped character, a class, or any one character. */
const TOKEN = /\\.|\[[!^]?\]?[^\]/]*\]|./gsu;

type Tokens = readonly string[];

/**
 * Tests paths against globs, of which one must match. A glob without a `/` is also tried on the file's name, and
 * one that names a folder matches all that is in it.
 */
export function globMatcher(globs: readonly string[]): (path: string) => boolean {
  const [forPaths, forNames] = [new Patterns(), new Patterns()];
  const used = { characters: 0, wildcards: 0 };
  const spend = (what: keyof typeof used, amount: number): void => {
    used[what] += amount;
    if (used[what] > GLOB_LIMITS[what]) throw tooMany(what);
  };
  for (const glob of globs) {
    for (const tokens of expandBraces(tokensOf(glob))) {
      const steps = stepsOf(tokens);
      const wildcards = steps.length === 0 ? 1 : steps.flat().filter(isWild).length;
      spend("characters", glob.length);
      spend("wildcards", wildcards);
      const pattern = wildcards > 0 ? expressionOf(steps, glob) : plainTextOf(steps);
      forPaths.add(pattern);
      if (steps.length > 0 && !tokens.includes("/")) forNames.add(pattern);
    }
  }
  return (path) => forPaths.match(`${path}/`) || forNames.match(`${nameOf(path)}/`);
}

class Patterns {
  readonly #plain = new Set<string>();
  readonly #wild: RegExp[] = [];

  add(pattern: string | RegExp): void {
    if (typeof pattern === "string") this.#plain.add(pattern);
    else this.#wild.push(pattern);
  }

  /** Whether one fits a path up to any of its slashes. */
  match(path: string): boolean {
    for (let end = path.indexOf("/"); end >= 0 && this.#plain.size > 0; end = path.indexOf("/", end + 1)) {
      if (this.#plain.has(path.slice(0, end))) return true;
    }
    return this.#wild.some((pattern) => pattern.test(path));
  }
}

function tokensOf(glob: string): Tokens {
  if (glob === "") throw badGlob("a glob is empty");
  if (glob.length <= GLOB_LIMITS.length) return glob.match(TOKEN) ?? [];
  throw new UserError({
    code: "glob-too-complex",
    message: `a glob has ${glob.length} characters, and may have ${GLOB_LIMITS.length}`,
    remedy: "split it into several",
  });
}

function* expandBraces(tokens: Tokens): Generator<Tokens> {
  const [start, ...ends] = firstChoice(tokens);
  if (start === undefined) return yield tokens;
  const [before, after] = [tokens.slice(0, start), tokens.slice((ends.at(-1) ?? 0) + 1)];
  for (const [index, end] of ends.entries()) {
    yield* expandBraces([...before, ...tokens.slice((ends[index - 1] ?? start) + 1, end), ...after]);
  }
}

/** Where the braces and commas of the first `{a,b}` are. As in a shell, braces without a comma or an end are text. */
function firstChoice(tokens: Tokens): number[] {
  const open: number[][] = [];
  let first: number[] = [];
  for (const [index, token] of tokens.entries()) {
    if (token === "{") open.push([index]);
    else if (token === ",") open.at(-1)?.push(index);
    else if (token === "}") {
      const [start = Infinity, ...commas] = open.pop() ?? [];
      if (commas.length > 0 && start < (first[0] ?? Infinity)) first = [start, ...commas, index];
    }
  }
  return first;
}

/** The parts between slashes, less those that change nothing. The first is empty if the glob is absolute. */
function stepsOf(tokens: Tokens): Tokens[] {
  const steps = splitAt(tokens, (token) => token === "/").filter(
    (step, index) => step.join("") !== "." && (step.length > 0 || index === 0),
  );
  while (steps.length > 1 && isAnyDepth(steps.at(-1) ?? [])) steps.pop();
  return steps;
}

function plainTextOf(steps: readonly Tokens[]): string {
  return steps.map((step) => step.map(unescaped).join("")).join("/");
}

/** Without steps, it matches all under the root. */
function expressionOf(steps: readonly Tokens[], glob: string): RegExp {
  let groups = 0;
  // A lookahead is never re-entered, which makes up for the atomic groups that JavaScript lacks.
  const firstFit = (source: string): string => `(?=(?<g${++groups}>${source}))\\k<g${groups}>`;
  const stepSource = (step: Tokens): string => {
    const [first = "", ...rest] = splitAt(step, (token) => token === "*").map((run) =>
      run.map(sourceOf).join(""),
    );
    const last = rest.pop();
    const middle = rest.filter(Boolean).map((run) => firstFit(`[^/]*?${run}`));
    return last === undefined ? `${first}/` : `(?!/)${first}${middle.join("")}[^/]*${last}/`;
  };
  const runSource = (run: readonly Tokens[]): string => run.map(stepSource).join("");
  const [first = [], ...rest] = splitAt(steps, isAnyDepth);
  const later = rest.filter((run) => run.length > 0).map((run) => firstFit(`(?:[^/]*/)*?${runSource(run)}`));
  try {
    return new RegExp(steps.length === 0 ? "^(?!/)" : `^${runSource(first)}${later.join("")}`, "u");
  } catch {
    throw badGlob(`the glob ${glob} has a range that runs backwards`);
  }
}

function sourceOf(token: string): string {
  if (token === "?") return "[^/]";
  if (!isClass(token)) return unescaped(token).replace(/[$()*+.?[\\\]^{|}]/, "\\$&");
  const [, negated, members = ""] = /^\[([!^](?!\]$))?(.*)\]$/su.exec(token) ?? [];
  return `(?!/)[${negated ? "^" : ""}${members.replace(/[[\\\]^]/g, "\\$&")}]`;
}

function splitAt<Item>(items: readonly Item[], isMark: (item: Item) => boolean): Item[][] {
  const parts: Item[][] = [[]];
  for (const item of items) {
    if (isMark(item)) parts.push([]);
    else parts.at(-1)?.push(item);
  }
  return parts;
}

const isAnyDepth = (step: Tokens): boolean => step.join("") === "**";
const isClass = (token: string): boolean => token.startsWith("[") && token.length > 1;
const isWild = (token: string): boolean => token === "*" || token === "?" || isClass(token);
const unescaped = (token: string): string => token.replace(/^\\(?=.)/su, "");

function badGlob(message: string): UserError {
  return new UserError({ code: "bad-glob", message, remedy: "write a glob like src/**/*.h" });
}

function tooMany(what: keyof typeof GLOB_LIMITS): UserError {
  return new UserError({
    code: "glob-too-complex",
    message: `the globs have more than ${GLOB_LIMITS[what]} ${what}, counted once for each choice of {a,b}`,
    remedy: "name folders, or use fewer and wider globs",
  });
}
