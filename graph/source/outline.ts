import { splitDirective, tokensOf } from "./tokens.ts";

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
  /** The branches that it stands in, outermost first. An `#if` and its `#endif` stand outside their own. */
  readonly branches: readonly Branch[];
  /** Whether it starts inside braces, such as those of `extern "C"` or of a namespace. */
  readonly braced: boolean;
}

export interface Guard {
  readonly name: string;
  readonly branch: Branch;
  /** The last line of its `#define`. */
  readonly definedOn: number;
}

/** The shape of a source file as it is written, whatever any unit executes of it. */
export interface Outline {
  readonly parts: readonly Part[];
  readonly guard: Guard | undefined;
  readonly pragmaOnce: Part | undefined;
}

const OPENS = /^if(n?def)?$/;
const CONTINUES = /^(else|elif(n?def)?)$/;

/** `source` has one character for each byte. */
export function outlineOf(source: string): Outline {
  const parts: Part[] = [];
  const lineAt = lineCounter(source);
  let branches: readonly Branch[] = [];
  /** The depth of braces at each open `#if`, since every branch starts from it. */
  const depths: number[] = [];
  let depth = 0;
  let code: { -readonly [Key in keyof Part]: Part[Key] } | undefined;
  for (const { text, at } of tokensOf(source)) {
    const line = lineAt(at);
    if (text[0] !== "#") {
      if (code === undefined) {
        code = { keyword: null, argument: "", line, lastLine: line, branches, braced: depth > 0 };
        parts.push(code);
      }
      code.lastLine = line;
      if (text === "{" || /^_+BEGIN_DECLS$|_BEGIN_DECLS$/.test(text)) depth++;
      if (text === "}" || text.endsWith("_END_DECLS")) depth = Math.max(depth - 1, 0);
      continue;
    }
    code = undefined;
    const { keyword, argument } = splitDirective(text);
    const earlier = CONTINUES.test(keyword) ? branches.at(-1)?.directives : undefined;
    if (earlier !== undefined || keyword === "endif") branches = branches.slice(0, -1);
    parts.push({ keyword, argument, line, lastLine: lineAt(at + text.length), branches, braced: depth > 0 });
    if (OPENS.test(keyword)) depths.push(depth);
    if (keyword === "endif") depths.pop();
    if (earlier !== undefined) depth = depths.at(-1) ?? depth;
    if (OPENS.test(keyword) || earlier !== undefined) {
      branches = [...branches, { line, directives: [...(earlier ?? []), `#${keyword} ${argument}`.trim()] }];
    }
  }
  const pragmaOnce = parts.find(({ keyword, argument }) => keyword === "pragma" && argument === "once");
  return { parts, guard: guardIn(parts), pragmaOnce };
}

/** The first `#ifndef X` at the top level that defines X, and holds all that there is, or else the first code. */
function guardIn(parts: readonly Part[]): Guard | undefined {
  for (const opening of parts) {
    if (opening.branches.length > 0) continue;
    const name = macroTestedBy(opening);
    if (name === undefined) continue;
    const inside = parts.filter(({ branches }) => branches[0]?.line === opening.line);
    const definition = inside.find(
      ({ keyword, argument }) => keyword === "define" && argument.split(" ")[0] === name,
    );
    const branch = definition?.branches[0];
    if (definition === undefined || branch === undefined) continue;
    // `#ifndef SIZE`, `#define SIZE 4`, `#endif` gives a default, and guards nothing.
    const outside = parts.filter((part) => isContent(part) && !inside.includes(part));
    const isBare = definition.argument === name || definition.argument === `${name} 1`;
    const isAll = outside.length === 0 && (isBare || inside.length > 1);
    if (
      isAll ||
      (isBare &&
        inside.filter(isContent).length > 1 &&
        !parts.slice(0, parts.indexOf(opening)).some(({ keyword }) => keyword === null))
    ) {
      return { name, branch, definedOn: definition.lastLine };
    }
  }
  return undefined;
}

function macroTestedBy({ keyword, argument }: Part): string | undefined {
  if (keyword === "ifndef") return argument;
  return keyword === "if" ? /^\(? ?! ?defined ?\(? ?(\w+)/.exec(argument)?.[1] : undefined;
}

export function isInclude({ keyword }: Part): boolean {
  return keyword === "include" || keyword === "include_next" || keyword === "import";
}

/** Whether a part declares or defines something itself. */
export function isContent({ keyword }: Part): boolean {
  return keyword === null || keyword === "define";
}

/** The branches that a line stands in, outermost first, but for the guard. */
export function branchesAt({ parts, guard }: Outline, line: number): Branch[] {
  const part = parts.find(({ lastLine }) => lastLine >= line);
  return (part?.branches ?? []).filter((branch) => branch !== guard?.branch);
}

/** Gives the line of each of a rising series of offsets. */
function lineCounter(source: string): (offset: number) => number {
  const lineEnds = /\r\n?|\n/g;
  let next = lineEnds.exec(source);
  let line = 1;
  return (offset) => {
    for (; next !== null && next.index < offset; next = lineEnds.exec(source)) line++;
    return line;
  };
}
