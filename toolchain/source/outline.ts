import { lex } from "./lexer.ts";

/** One branch of an `#if`. */
export interface Branch {
  /** The line of its `#if`, `#elif` or `#else`. */
  readonly line: number;
  /** Its own directive, after those of the branches before it: `#ifdef A`, `#else`. */
  readonly directives: readonly string[];
}

/** A directive, or a run of code between two directives. */
export interface Part {
  /** Null for code. */
  readonly keyword: string | null;
  readonly argument: string;
  readonly line: number;
  readonly lastLine: number;
  /** The enclosing branches, outermost first. An `#if` and its `#endif` are outside their own branch. */
  readonly branches: readonly Branch[];
  /** Whether it starts inside braces, such as those of `extern "C"` or of a namespace. */
  readonly braced: boolean;
}

interface Guard {
  readonly name: string;
  readonly branch: Branch;
  /** The last line of its `#define`. */
  readonly definedOn: number;
}

/** The structure of a source file as written, whichever branches a unit takes. */
export interface Outline {
  readonly parts: readonly Part[];
  readonly guard: Guard | undefined;
  readonly pragmaOnce: Part | undefined;
}

const OPENS = /^if(n?def)?$/;
const CONTINUES = /^(else|elif(n?def)?)$/;
/** Each branch copies its enclosing and earlier branches, so without these limits memory would be quadratic. */
const DEEPEST_BRANCH = 100;
const MAX_EARLIER = 100;

/** `source` has one character for each byte. */
export function outlineOf(source: string): Outline {
  const parts: Part[] = [];
  let branches: readonly Branch[] = [];
  /** The depth of braces at each open `#if`, since every branch starts from it. */
  const depths: number[] = [];
  let depth = 0;
  let code: { -readonly [Key in keyof Part]: Part[Key] } | undefined;
  for (const piece of lex(source).pieces) {
    const { line } = piece;
    if (piece.kind !== "directive") {
      const { text } = piece;
      if (code === undefined) {
        code = { keyword: null, argument: "", line, lastLine: line, branches, braced: depth > 0 };
        parts.push(code);
      }
      code.lastLine = line;
      if (text === "{" || text.endsWith("_BEGIN_DECLS")) depth++;
      if (text === "}" || text.endsWith("_END_DECLS")) depth = Math.max(depth - 1, 0);
      continue;
    }
    code = undefined;
    const { keyword, argument, lastLine } = piece;
    const isListed = depths.length <= DEEPEST_BRANCH;
    const earlier =
      isListed && CONTINUES.test(keyword) ? branches.at(-1)?.directives.slice(-MAX_EARLIER) : undefined;
    if (earlier !== undefined || (isListed && keyword === "endif")) branches = branches.slice(0, -1);
    parts.push({ keyword, argument, line, lastLine, branches, braced: depth > 0 });
    if (OPENS.test(keyword)) depths.push(depth);
    if (keyword === "endif") depths.pop();
    if (earlier !== undefined) depth = depths.at(-1) ?? depth;
    if ((OPENS.test(keyword) && depths.length <= DEEPEST_BRANCH) || earlier !== undefined) {
      branches = [...branches, { line, directives: [...(earlier ?? []), `#${keyword} ${argument}`.trim()] }];
    }
  }
  const pragmaOnce = parts.find(({ keyword, argument }) => keyword === "pragma" && argument === "once");
  return { parts, guard: guardIn(parts), pragmaOnce };
}

/** The first top-level `#ifndef X` that defines X and encloses everything, or else the first code and most lines. */
function guardIn(parts: readonly Part[]): Guard | undefined {
  const weightOf = (some: readonly Part[]): number =>
    some.filter(isContent).reduce((sum, { line, lastLine }) => sum + lastLine - line + 1, 0);
  const whole = weightOf(parts);
  const firstCode = parts.findIndex(({ keyword }) => keyword === null);
  for (const [position, opening] of parts.entries()) {
    const name = opening.branches.length === 0 ? macroTestedBy(opening) : undefined;
    if (name === undefined) continue;
    let end = position + 1;
    while (parts[end]?.branches[0]?.line === opening.line) end++;
    const inside = parts.slice(position + 1, end);
    const definition = inside.find(
      ({ keyword, argument }) => keyword === "define" && argument.split(" ")[0] === name,
    );
    const branch = definition?.branches[0];
    if (definition === undefined || branch === undefined) continue;
    // `#ifndef SIZE`, `#define SIZE 4`, `#endif` gives a default, and guards nothing.
    const held = weightOf(inside);
    const isBare = definition.argument === name || definition.argument === `${name} 1`;
    const isAll = held === whole && (isBare || inside.length > 1);
    const isMost = held > 1 && held * 2 >= whole;
    if (isAll || (isBare && isMost && (firstCode === -1 || firstCode > position))) {
      return { name, branch, definedOn: definition.lastLine };
    }
  }
  return undefined;
}

/** The X of `#ifndef X` or `#if !defined(X)`. */
export function macroTestedBy({ keyword, argument }: Pick<Part, "keyword" | "argument">): string | undefined {
  if (keyword === "ifndef") return argument;
  return keyword === "if" ? /^\(? ?! ?defined ?\(? ?(\w+)/.exec(argument)?.[1] : undefined;
}

/** Whether a part declares or defines something itself. */
export function isContent({ keyword }: Part): boolean {
  return keyword === null || keyword === "define";
}

/** The branches that enclose a line, outermost first, without the include guard. */
export function branchesAt({ parts, guard }: Outline, line: number): Branch[] {
  const part = parts.find(({ lastLine }) => lastLine >= line);
  return (part?.branches ?? []).filter((branch) => branch !== guard?.branch);
}
