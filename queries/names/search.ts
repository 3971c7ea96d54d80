import { distance } from "fastest-levenshtein";
import fuzzysort from "fuzzysort";
import { hasPathSuffix, isAbsolutePath, nameOf, normalPath } from "../../base/paths.ts";
import { countUnits } from "../../graph/unit-set.ts";
import type { FileFilter } from "../../schema/selection.ts";
import type { FileRecord } from "../../schema/snapshot.ts";
import type { GraphView } from "../../store/store.ts";
import { pastedPath } from "./pasted-path.ts";

/**
 * The files that end in `text` or in the path that it holds, and then those whose path has its letters in order: best
 * match first, and project before system files.
 */
export async function searchFiles(
  view: GraphView,
  text: string,
  filter: FileFilter = {},
): Promise<FileRecord[]> {
  const files = await view.selectFiles(filter);
  if (text.trim() === "") return [...files];
  const path = pastedPath(view.summary.root, text);
  return [...new Set([...endingIn(files, text), ...endingInPath(files, path), ...withLetters(files, path)])];
}

/** An absolute path may be that of another checkout, so its longest matching suffix is used. */
function endingInPath(files: readonly FileRecord[], path: string): FileRecord[] {
  const normal = normalPath(path);
  const parts = normal.split("/");
  const named = files.filter((file) => nameOf(file.path) === parts.at(-1));
  const ends = isAbsolutePath(normal) ? parts.map((_, start) => parts.slice(start).join("/")) : [normal];
  return endingIn(named, ends.find((end) => named.some((file) => hasPathSuffix(file.path, end))) ?? normal);
}

/** The file of that very path first, then the project's, then those that most units read. */
function endingIn(files: readonly FileRecord[], end: string): FileRecord[] {
  return files
    .filter((file) => hasPathSuffix(file.path, end))
    .sort(
      (left, right) =>
        Number(right.path === end) - Number(left.path === end) ||
        Number(left.system) - Number(right.system) ||
        countUnits(right.units) - countUnits(left.units) ||
        left.path.length - right.path.length,
    );
}

function withLetters(files: readonly FileRecord[], text: string): FileRecord[] {
  const score = (file: FileRecord, match: number): number => (file.system ? match * 0.8 : match);
  return fuzzysort
    .go(text, files, { keys: ["path", (file) => nameOf(file.path)], limit: 0, threshold: 0 })
    .map((result) => ({ file: result.obj, score: score(result.obj, result.score) }))
    .sort(
      (left, right) =>
        right.score - left.score ||
        left.file.path.length - right.file.path.length ||
        left.file.id - right.file.id,
    )
    .map(({ file }) => file);
}

/** What someone who asked for an unknown path may have meant: the same name, a misspelt one, then a part of one. */
export async function similarFiles(view: GraphView, path: string): Promise<FileRecord[]> {
  const name = nameOf(path).toLowerCase();
  const maxTypos = Math.min(2, Math.floor(name.length / 3));
  const near = (await view.selectFiles({}))
    .filter((file) => Math.abs(nameOf(file.path).length - name.length) <= maxTypos)
    .map((file) => ({ file, typos: distance(name, nameOf(file.path).toLowerCase()) }))
    .filter(({ typos }) => typos <= maxTypos)
    .map((match) => ({ ...match, gap: distance(path, match.file.path.slice(-path.length)) }))
    .sort((left, right) => left.typos - right.typos || left.gap - right.gap);
  return [...new Set([...near.map(({ file }) => file), ...(await searchFiles(view, path))])];
}
