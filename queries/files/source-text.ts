import type { Checkout } from "../../base/checkout.ts";
import { isAbsolutePath, nameOf } from "../../base/paths.ts";
import { directiveLines, lineAfterEdit } from "../../graph/moved-lines.ts";
import type { FileRecord, IncludeRecord } from "../../schema/snapshot.ts";
import { type Directive, directivesOf, isInclude } from "../../toolchain/source/lexer.ts";
import { requireWithin } from "../arguments.ts";

export interface SourceText {
  readonly lines: readonly string[];
  /** The directive's line now. */
  readonly line: number;
  /** Whether that, or the file's size, differs from what the ingest saw. */
  readonly changed: boolean;
}

/**
 * The file of a directive and its current line, or why not. `siblings` are all of the file's directives. A
 * file outside the root must be as it was: of the same size, with the directive on its line.
 */
export function findDirective(
  checkout: Checkout,
  file: FileRecord,
  include: IncludeRecord,
  siblings: readonly IncludeRecord[],
): SourceText | "edited" | "unavailable" {
  const source = include.line === null ? undefined : checkout.read(file.path);
  if (include.line === null || source === undefined) return "unavailable";
  const { text, bytes } = source;
  const lines = text.replace(/(?:\r\n|\r|\n)$/, "").split(/\r\n|\r|\n/);
  const directives = directivesOf(text).filter(isInclude);
  const { spelling } = include;
  const before = directiveLines(
    siblings.filter((other) => other.spelling === spelling && other.line !== null),
  );
  const after = directives.flatMap(({ operands, line }) => (operands[0]?.text === spelling ? line : []));
  // A directive that a macro spells is known only by its place.
  const isInPlace =
    after.length < before.length &&
    !after.includes(include.line) &&
    directives.some((directive) => directive.line === include.line && mayName(directive, spelling));
  const line = isInPlace ? include.line : lineAfterEdit(include.line, before, after);
  const changed = bytes !== file.bytes || line !== include.line;
  if (changed && isAbsolutePath(file.path)) return "unavailable";
  return line === undefined ? "edited" : { lines, line, changed };
}

/** Whether a directive includes a macro's value, or a file of that name by any path. */
function mayName({ argument }: Directive, spelling: string): boolean {
  const written = /["<]([^">]+)[">]/.exec(argument)?.[1];
  const isMacro = /^(?:[A-Z_][A-Z\d_]*$|\w+ ?\()/.test(argument);
  return isMacro || (written !== undefined && nameOf(written) === nameOf(spelling.slice(1, -1)));
}

const MAX_AROUND = 20;
const MAX_LINE_LENGTH = 400;

interface Excerpt extends SourceText {
  readonly firstLine: number;
}

/** The lines around a directive, as its file is now. */
export function excerptAround(text: SourceText | string, around: number): Excerpt | null {
  requireWithin("around", around, 0, MAX_AROUND);
  if (typeof text === "string") return null;
  const firstLine = Math.max(1, text.line - around);
  const lines = text.lines
    .slice(firstLine - 1, text.line + around)
    .map((line) => (line.length > MAX_LINE_LENGTH ? `${line.slice(0, MAX_LINE_LENGTH)}…` : line));
  return { ...text, firstLine, lines };
}
