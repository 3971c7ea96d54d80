import { distance } from "fastest-levenshtein";
import fuzzysort from "fuzzysort";
import { nameOf } from "../../graph/paths.ts";
import type { FileFilter } from "../../schema/selection.ts";
import type { FileRecord } from "../../schema/snapshot.ts";
import type { GraphView } from "../../store/store.ts";

/** The files whose path holds the letters of `text` in order: best match first, and project before system files. */
export async function searchFiles(
  view: GraphView,
  text: string,
  filter: FileFilter = {},
): Promise<FileRecord[]> {
  const files = await view.selectFiles(filter);
  if (text.trim() === "") return [...files];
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
  const mostTypos = Math.min(2, Math.floor(name.length / 3));
  const near = (await view.selectFiles({}))
    .filter((file) => Math.abs(nameOf(file.path).length - name.length) <= mostTypos)
    .map((file) => ({ file, typos: distance(name, nameOf(file.path).toLowerCase()) }))
    .filter(({ typos }) => typos <= mostTypos)
    .map((match) => ({ ...match, gap: distance(path, match.file.path.slice(-path.length)) }))
    .sort((left, right) => left.typos - right.typos || left.gap - right.gap);
  return [...new Set([...near.map(({ file }) => file), ...(await searchFiles(view, path))])];
}
