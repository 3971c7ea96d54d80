import { structuredPatch } from "diff";
import { toBytes } from "../../base/host/raw-text.ts";
import { isInclude, lex, linesOf } from "../../toolchain/source/lexer.ts";
import { type Insertion, insertions } from "./insertion.ts";

interface Include {
  /** `"a.h"` or `<a.h>`. */
  readonly spelling: string;
  /** The resolved file, as a graph path. */
  readonly path: string;
}

/** What an edit writes: an include, or a forward declaration such as `struct device;`. */
type Written = Include | string;

/** `line` is the directive's line, and `target` its resolved file. An addition is placed automatically. */
export type Edit =
  | { readonly kind: "add"; readonly written: Written }
  | { readonly kind: "remove"; readonly line: number; readonly target: string }
  | { readonly kind: "replace"; readonly line: number; readonly target: string; readonly written: Written };

/** A file's text before and after its edits, with one character for each byte. */
export interface FileChange {
  readonly path: string;
  readonly edits: readonly Edit[];
  readonly before: string;
  readonly after: string;
}

/** The files that the edited file starts or stops including. */
export function targetsOf(edits: readonly Edit[]): string[] {
  return edits.flatMap((edit) => [
    ...(edit.kind === "add" ? [] : [edit.target]),
    ...(edit.kind === "remove" || typeof edit.written === "string" ? [] : [edit.written.path]),
  ]);
}

/** The edited text for each possible insertion point, most natural first. */
export function editedTexts(
  source: string,
  edits: readonly Edit[],
  placing: Pick<Insertion, "neededOn" | "goesAbove">,
): string[] {
  const inPlace = edits.filter((edit) => edit.kind !== "add").sort((left, right) => right.line - left.line);
  const text = inPlace.reduce(
    (edited, edit) =>
      withIncludeReplaced(edited, edit.line, edit.kind === "remove" ? "" : lineOf(edit.written)),
    source,
  );
  const added = edits.flatMap((edit) => (edit.kind === "add" ? edit.written : []));
  if (added.length === 0) return [text];
  return insertions(text, {
    ...placing,
    spellings: added.flatMap((written) => (typeof written === "string" ? [] : asBytes(written.spelling))),
    declarations: added.filter((written) => typeof written === "string"),
  });
}

/** Replaces every physical line of the directive, including comments that start or end on them. */
function withIncludeReplaced(source: string, line: number, replacement: string): string {
  const mark = /^\xef\xbb\xbf/.exec(source)?.[0] ?? "";
  const { pieces, lineEnds } = lex(source);
  const directive = pieces.filter((piece) => piece.kind === "directive").find((each) => each.line === line);
  if (directive === undefined || !isInclude(directive)) throw new RangeError(`line ${line} has no include`);
  let above = line - 1;
  while (above > 0 && !lineEnds.has(above)) above--;
  const lines = linesOf(source.slice(mark.length));
  const ending = /\r\n?|\n/.exec(lines[directive.lastLine - 1] ?? "")?.[0] ?? "";
  return (
    mark + lines.toSpliced(above, directive.lastLine - above, replacement && replacement + ending).join("")
  );
}

function lineOf(written: Written): string {
  return typeof written === "string" ? written : `#include ${asBytes(written.spelling)}`;
}

function asBytes(text: string): string {
  return toBytes(text).toString("latin1");
}

/** The result is latin1: one character for each byte. */
export function patchOf({ path, before, after }: FileChange): string {
  return unifiedDiff(asBytes(path), before, after);
}

/**
 * A diff for `git apply` and `patch -p1`, in latin1 like its arguments. It omits `diff --git`, which makes git resolve
 * paths from the repository root and silently skip them when run in a subfolder.
 */
export function unifiedDiff(path: string, before: string, after: string): string {
  const { hunks } = structuredPatch(path, path, before, after, undefined, undefined, { context: 3 });
  const range = (start: number, length: number): string => `${length === 0 ? start - 1 : start},${length}`;
  const body = hunks.flatMap(({ oldStart, oldLines, newStart, newLines, lines }) => [
    `@@ -${range(oldStart, oldLines)} +${range(newStart, newLines)} @@`,
    ...lines,
  ]);
  // Without the tab, `patch` would end a name at its first space.
  const end = path.includes(" ") ? "\t" : "";
  const [old, changed] = [quoted(`a/${path}`), quoted(`b/${path}`)];
  return [`--- ${old}${end}`, `+++ ${changed}${end}`, ...body, ""].join("\n");
}

function quoted(name: string): string {
  const escaped = name.replace(
    /[^ -~]|["\\]/g,
    (byte) => `\\${byte.charCodeAt(0).toString(8).padStart(3, "0")}`,
  );
  return escaped === name ? name : `"${escaped}"`;
}
