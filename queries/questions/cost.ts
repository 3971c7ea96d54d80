import {
  FILE_MEASURES,
  type FileOrder,
  INCLUDE_MEASURES,
  type IncludeOrder,
  sortedBy,
} from "../../graph/cost/measures.ts";
import { fileMatcher } from "../../graph/filter.ts";
import { isReadBy } from "../../graph/unit-set.ts";
import type { FileFilter } from "../../schema/selection.ts";
import type { FileRecord, IncludeRecord, Snapshot } from "../../schema/snapshot.ts";
import { pastedPath } from "../names/search.ts";

interface Ranking<Order> {
  /** Only what has this text in its path, in any letter case. */
  readonly text?: string | null;
  /** Only what the unit with this id reads. Costs stay those of the whole build. */
  readonly unit?: number | null;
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
  { filter, unit = filter?.unit, text, orderBy, descending }: FileRanking,
): FileRecord[] {
  const measure = FILE_MEASURES[orderBy ?? "addedBytes"];
  const files = snapshot.files.filter(fileMatcher({ ...filter, unit })).filter(pathHolds(snapshot, text));
  return sortedBy(files, (file) => measure(snapshot, file), descending ?? orderBy !== "path");
}

export function rankedIncludes(snapshot: Snapshot, ranking: IncludeRanking): IncludeRecord[] {
  const order = ranking.orderBy ?? "addedBytes";
  const starts = snapshot.files.map(fileMatcher(ranking.from ?? {}));
  const ends = snapshot.files.map(fileMatcher(ranking.to ?? {}));
  const named = snapshot.files.map(pathHolds(snapshot, ranking.text));
  return sortedBy(
    snapshot.includes
      .filter(({ from, to }) => starts[from] && ends[to] && (named[from] || named[to]))
      .filter((edge) => isReadBy(edge, ranking.unit)),
    (edge) => INCLUDE_MEASURES[order](snapshot, edge),
    ranking.descending ?? (order !== "from" && order !== "to"),
  );
}

function pathHolds({ root }: Snapshot, text: string | null | undefined): (file: FileRecord) => boolean {
  if (!text?.trim()) return () => true;
  const wanted = [text, pastedPath(root, text)].map((each) => each.toLowerCase());
  return ({ path }) => wanted.some((each) => path.toLowerCase().includes(each));
}
