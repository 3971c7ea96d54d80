import {
  FILE_MEASURES,
  type FileOrder,
  INCLUDE_MEASURES,
  type IncludeOrder,
  sortedBy,
} from "../../graph/cost/measures.ts";
import { fileMatcher } from "../../graph/filter.ts";
import type { FileFilter } from "../../schema/selection.ts";
import type { FileRecord, IncludeRecord, Snapshot } from "../../schema/snapshot.ts";

interface Ranking<Order> {
  /** Only what has this text in its path, in any letter case. */
  readonly text?: string | null;
  /** By default, `addedBytes`. */
  readonly orderBy?: Order | null;
  /** By default, true for figures and false for paths. */
  readonly descending?: boolean | null;
}

export interface FileRanking extends Ranking<FileOrder> {
  readonly filter?: FileFilter | null;
}

export interface IncludeRanking extends Ranking<IncludeOrder> {
  readonly from?: FileFilter | null;
  readonly to?: FileFilter | null;
}

export function rankedFiles(
  snapshot: Snapshot,
  { filter, text, orderBy, descending }: FileRanking,
): FileRecord[] {
  const measure = FILE_MEASURES[orderBy ?? "addedBytes"];
  const files = snapshot.files.filter(fileMatcher(filter ?? {})).filter(pathHolds(text));
  return sortedBy(files, (file) => measure(snapshot, file), descending ?? orderBy !== "path");
}

export function rankedIncludes(snapshot: Snapshot, ranking: IncludeRanking): IncludeRecord[] {
  const order = ranking.orderBy ?? "addedBytes";
  const starts = snapshot.files.map(fileMatcher(ranking.from ?? {}));
  const ends = snapshot.files.map(fileMatcher(ranking.to ?? {}));
  const named = snapshot.files.map(pathHolds(ranking.text));
  return sortedBy(
    snapshot.includes.filter(({ from, to }) => starts[from] && ends[to] && (named[from] || named[to])),
    (edge) => INCLUDE_MEASURES[order](snapshot, edge),
    ranking.descending ?? (order !== "from" && order !== "to"),
  );
}

function pathHolds(text: string | null | undefined): (file: FileRecord) => boolean {
  const wanted = text?.toLowerCase() ?? "";
  return (file) => wanted === "" || file.path.toLowerCase().includes(wanted);
}
