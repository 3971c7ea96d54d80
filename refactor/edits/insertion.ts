import { codeWords, isInclude, lex, linesOf } from "../../toolchain/source/lexer.ts";
import { type Branch, type Outline, outlineOf, type Part } from "../../toolchain/source/outline.ts";

export interface Insertion {
  /** With their delimiters, in an order in which they compile. */
  readonly spellings: readonly string[];
  readonly declarations: readonly string[];
  /** The first line of the header that needs them. */
  readonly neededOn: number;
  /** Whether the project writes includes like the first above those like the second. */
  readonly goesAbove: (spelling: string, other: string) => boolean;
}

const BYTE_ORDER_MARK = "\xef\xbb\xbf";
/** Conditions that hide code from a consumer, such as the assembler, that cannot parse the new include either. */
const CONSUMER_CONDITION = /__ASSEMBL|__cplusplus|__OBJC__|__KERNEL__|LINKER_SCRIPT|RC_INVOKED/;
const FORWARD_DECLARATION = /^(struct|union|class) \w+;\s*$/;

/** The key by which includes are grouped: the delimiter and the first folder. */
export function groupOf(spelling: string): string {
  return /^.(?:[^/]*\/)?/.exec(spelling)?.[0] ?? "";
}

/**
 * The header with the lines inserted at each candidate position: most natural first, most likely to compile last.
 * `source` is latin1, and all its bytes are kept.
 */
export function insertions(source: string, insertion: Insertion): string[] {
  const { spellings, declarations, neededOn, goesAbove } = insertion;
  const mark = source.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : "";
  const text = source.slice(mark.length);
  const outline = outlineOf(text);
  const scopes = [consumerScope(outline, neededOn), guardScope(outline)];
  const texts = [true, false].flatMap((followsStyle) =>
    scopes.map((scope) => {
      const draft = new Draft(text, scope, neededOn);
      if (followsStyle) {
        for (const spelling of spellings.toSorted()) draft.insertInclude(spelling, goesAbove);
        for (const declaration of declarations.toSorted()) draft.insertDeclaration(declaration);
      } else {
        draft.putFirst([...spellings.map((name) => `#include ${name}`), ...declarations]);
      }
      return mark + draft.text;
    }),
  );
  return [...new Set(texts)];
}

function guardScope({ guard }: Outline): readonly Branch[] {
  return guard === undefined ? [] : [guard.branch];
}

/** The `#if` branches around a line, down to the last `CONSUMER_CONDITION` one that opens outside braces. */
function consumerScope(outline: Outline, line: number): readonly Branch[] {
  const branches = outline.parts.find(({ lastLine }) => lastLine >= line)?.branches ?? [];
  const last = branches.findLastIndex(
    (branch) =>
      branch.directives.some((directive) => CONSUMER_CONDITION.test(directive)) &&
      !outline.parts.find((part) => part.line === branch.line)?.braced,
  );
  return last === -1 ? guardScope(outline) : branches.slice(0, last + 1);
}

/** Inserts lines directly inside one `#if` branch, above a given line. */
class Draft {
  readonly #lines: string[];
  /** The line of the directive that opens the branch; 0 for the top level. */
  readonly #opening: number;
  #limit: number;
  #lineEnds: ReadonlySet<number> | undefined;

  constructor(text: string, scope: readonly Branch[], limit: number) {
    this.#lines = linesOf(text);
    this.#opening = scope.at(-1)?.line ?? 0;
    this.#limit = limit;
  }

  get text(): string {
    return this.#lines.join("");
  }

  insertInclude(spelling: string, goesAbove: Insertion["goesAbove"]): void {
    const block = this.#includeBlock();
    const [first] = block;
    if (first === undefined) {
      this.#insertParagraph(this.#start(), [`#include ${spelling}`]);
      return;
    }
    const group = block.filter(({ argument }) => groupOf(argument) === groupOf(spelling));
    const isSorted = group.every(({ argument }, index) => argument >= (group[index - 1]?.argument ?? ""));
    const above =
      group.length > 0
        ? group.findLast(({ argument }) => !isSorted || argument < spelling)
        : block.findLast(({ argument }) => !goesAbove(spelling, argument));
    const neighbour = above ?? group[0] ?? first;
    const prefix = /^\s*#\s*include\s*/.exec(this.#lines[neighbour.line - 1] ?? "")?.[0] ?? "#include ";
    this.#insert(above?.lastLine ?? neighbour.line - 1, [prefix + spelling]);
  }

  insertDeclaration(declaration: string): void {
    const others = this.#parts()
      .filter(({ keyword }) => keyword === null)
      .flatMap(({ line, lastLine }) =>
        Array.from({ length: lastLine - line + 1 }, (_, index) => line + index),
      )
      .filter((line) => line < this.#limit && FORWARD_DECLARATION.test(this.#lines[line - 1] ?? ""));
    const isTopLevel = others[0] !== undefined && this.#startsStatement(others[0]);
    const run = others.filter((line, index) => isTopLevel && line === (others[0] ?? 0) + index);
    const texts = run.map((line) => this.#lines[line - 1] ?? "");
    const isSorted = texts.every((text, index) => text >= (texts[index - 1] ?? ""));
    const passed = texts.filter((text) => !isSorted || text < declaration).length;
    if (run[0] !== undefined) this.#insert(run[0] - 1 + passed, [declaration]);
    else this.#insertParagraph(this.#includeBlock().at(-1)?.lastLine ?? this.#start(), [declaration]);
  }

  putFirst(lines: readonly string[]): void {
    const first = this.#parts().find(({ line }) => line > this.#start());
    if (first !== undefined && isInclude(first)) this.#insert(first.line - 1, lines);
    else this.#insertParagraph(this.#start(), lines);
  }

  /** Whether a line starts a statement outside braces, comments and literals. */
  #startsStatement(line: number): boolean {
    const words = codeWords(lex(this.#lines.slice(0, line - 1).join("")));
    const depth = words.filter((word) => word === "{").length - words.filter((word) => word === "}").length;
    return depth === 0 && !this.#continuesPast(line - 1) && words.at(-1) !== ">";
  }

  /** Whether a comment, a literal or a continued line runs on past the end of a line. */
  #continuesPast(line: number): boolean {
    this.#lineEnds ??= lex(this.text).lineEnds;
    return line > 0 && !this.#lineEnds.has(line);
  }

  #parts(): Part[] {
    const { parts } = outlineOf(this.text);
    return parts.filter(({ branches, braced }) => !braced && (branches.at(-1)?.line ?? 0) === this.#opening);
  }

  /** The first run of includes with no code between them. */
  #includeBlock(): Part[] {
    const parts = this.#parts().filter(({ line }) => line < this.#limit);
    const first = parts.findIndex(isInclude);
    const end = parts.findIndex((part, index) => index > first && part.keyword === null);
    return first === -1 ? [] : parts.slice(first, end === -1 ? undefined : end).filter(isInclude);
  }

  /** The last line of the branch's preamble: guard, `#pragma once` and feature macros. */
  #start(): number {
    const { parts, guard, pragmaOnce } = outlineOf(this.text);
    const opening = parts.find(({ line }) => line === this.#opening)?.lastLine;
    let start = opening ?? this.#endOfBanner(parts[0]?.line ?? 1);
    for (const part of this.#parts().filter(({ line }) => line > start)) {
      const isFeatureMacro = part.keyword === "define" && /^_\w+_SOURCE\b/.test(part.argument);
      if (!(isFeatureMacro || part.line === pragmaOnce?.line || part.lastLine === guard?.definedOn)) break;
      start = part.lastLine;
    }
    return start;
  }

  /** The last line of the file's opening comments, excluding one attached to the first code. */
  #endOfBanner(firstPart: number): number {
    const above = this.#lines.slice(0, firstPart - 1);
    const endsComment = (line: string, index: number): boolean =>
      /\*\/\s*$|^\s*\/\//.test(line) && !this.#continuesPast(index + 1);
    const apart = above.findLastIndex(
      (line, index) => above[index + 1]?.trim() === "" && endsComment(line, index),
    );
    return (apart === -1 ? above.findLastIndex(endsComment) : apart) + 1;
  }

  /** With an empty line on either side. */
  #insertParagraph(below: number, lines: readonly string[]): void {
    const isEmpty = (index: number): boolean => (this.#lines[index] ?? "").trim() === "";
    this.#insert(below, [...(isEmpty(below - 1) ? [] : [""]), ...lines, ...(isEmpty(below) ? [] : [""])]);
  }

  #insert(wanted: number, lines: readonly string[]): void {
    let below = wanted;
    while (below > 0 && this.#continuesPast(below)) below--;
    const ending = /\r\n?|\n/.exec(this.#lines[below - 1] ?? "") ?? /\r\n?|\n/.exec(this.text);
    const end = ending?.[0] ?? "\n";
    if (/[^\r\n]/.test(this.#lines[below - 1]?.at(-1) ?? "")) this.#lines[below - 1] += end;
    this.#lines.splice(below, 0, ...lines.map((line) => line + end));
    this.#lineEnds = undefined;
    if (below < this.#limit) this.#limit += lines.length;
  }
}
