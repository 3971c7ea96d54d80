import { byId } from "../../base/collections.ts";
import { addedBytesTogether, folderCosts as sumByFolder } from "../../graph/cost/folders.ts";
import {
  costTotals,
  FILE_MEASURES,
  type FileOrder,
  INCLUDE_MEASURES,
  type IncludeOrder,
  sortedBy,
} from "../../graph/cost/measures.ts";
import { precompileCandidates as chooseCandidates } from "../../graph/cost/precompile.ts";
import { fileMatcher } from "../../graph/filter.ts";
import { countUnits, isReadBy } from "../../graph/unit-set.ts";
import type { FileFilter } from "../../schema/selection.ts";
import type { FileRecord, Snapshot } from "../../schema/snapshot.ts";
import * as takes from "../arguments.ts";
import { describeIncludes, type IncludeAnswer } from "../describe.ts";
import { pastedPath } from "../names/pasted-path.ts";
import { question } from "../question.ts";

export interface FileCost {
  readonly path: string;
  readonly units: number;
  readonly expandedBytes: number;
  readonly addedBytes: number;
}

export interface IncludeCost extends IncludeAnswer {
  readonly addedBytes: number;
}

const ranking = {
  /** Only what has this text in its path, in any letter case. */
  text: takes.optional<string>(),
  /** Only what this unit reads. Costs stay those of the whole build. */
  unit: takes.unit,
  /** By default, true for figures and false for paths. */
  descending: takes.optional<boolean>(),
  limit: takes.limit(),
};

export const cost = question({
  description: "Sums up the input of all translation units.",
  arguments: { filter: takes.optional<FileFilter>(), unit: takes.unit },
  positional: [],
  select: async ({ view }, { filter, unit }) =>
    costTotals(await view.snapshot(), filter && (await view.selectFiles(filter)), unit),
});

export const fileCosts = question({
  description:
    "Ranks files by their added bytes: by how much the input of all translation units would shrink if the file were empty. A file's expanded bytes are its own and those of all that it reaches.",
  arguments: { ...ranking, filter: takes.filter, orderBy: takes.withDefault<FileOrder>("addedBytes") },
  positional: [],
  async select({ view }, { filter, unit = filter.unit, text, orderBy, descending = orderBy !== "path" }) {
    const snapshot = await view.snapshot();
    const files = snapshot.files.filter(fileMatcher({ ...filter, unit })).filter(pathHolds(snapshot, text));
    return sortedBy(files, (file) => FILE_MEASURES[orderBy](snapshot, file), descending);
  },
  async describe(files, { view }, { limit }): Promise<FileCost[]> {
    const snapshot = await view.snapshot();
    return files.slice(0, limit).map((file) => ({
      path: file.path,
      units: countUnits(file.units),
      expandedBytes: FILE_MEASURES.expandedBytes(snapshot, file),
      addedBytes: FILE_MEASURES.addedBytes(snapshot, file),
    }));
  },
});

export const includeCosts = question({
  description: "Ranks includes by how much the build's input would shrink without each.",
  arguments: {
    ...ranking,
    from: takes.filter,
    to: takes.filter,
    orderBy: takes.withDefault<IncludeOrder>("addedBytes"),
  },
  positional: [],
  async select(
    { view },
    { from, to, unit, text, orderBy, descending = orderBy !== "from" && orderBy !== "to" },
  ) {
    const snapshot = await view.snapshot();
    const [starts, ends] = [snapshot.files.map(fileMatcher(from)), snapshot.files.map(fileMatcher(to))];
    const named = snapshot.files.map(pathHolds(snapshot, text));
    const edges = snapshot.includes.filter(
      (edge) =>
        starts[edge.from] && ends[edge.to] && (named[edge.from] || named[edge.to]) && isReadBy(edge, unit),
    );
    return sortedBy(edges, (edge) => INCLUDE_MEASURES[orderBy](snapshot, edge), descending);
  },
  async describe(edges, { view }, { limit }): Promise<IncludeCost[]> {
    const snapshot = await view.snapshot();
    return (await describeIncludes(view, edges.slice(0, limit))).map((include, index) => ({
      ...include,
      addedBytes: INCLUDE_MEASURES.addedBytes(snapshot, byId(edges, index)),
    }));
  },
});

export const folderCosts = question({
  description: "Ranks folders by their input, with what emptying all their files would save.",
  arguments: {
    filter: takes.filter,
    under: takes.withDefault("."),
    depth: takes.optional<number>(),
    limit: takes.limit(),
  },
  positional: [],
  select: async ({ view }, values) => sumByFolder(await view.selectFiles(values.filter), values),
  async describe(folders, { view }, { limit }) {
    const snapshot = await view.snapshot();
    return folders.slice(0, limit).map(({ path, members, bytes, inputBytes }) => ({
      path,
      files: members.length,
      bytes,
      inputBytes,
      addedBytes: addedBytesTogether(snapshot, members),
    }));
  },
});

export const precompileCandidates = question({
  description: "Chooses headers to precompile, of those that a share of the translation units reach.",
  arguments: { filter: takes.filter, minShare: takes.withDefault(0.5), limit: takes.limit(10) },
  positional: [],
  isSlow: true,
  select: async ({ view }, values) =>
    chooseCandidates(await view.snapshot(), await view.selectFiles(values.filter), values),
  describe: (candidates) =>
    candidates.map(({ file, coveredBytes }) => ({
      path: file.path,
      units: countUnits(file.units),
      coveredBytes,
    })),
});

function pathHolds({ root }: Snapshot, text: string | null | undefined): (file: FileRecord) => boolean {
  if (!text?.trim()) return () => true;
  const wanted = [text, pastedPath(root, text)].map((each) => each.toLowerCase());
  return ({ path }) => wanted.some((each) => path.toLowerCase().includes(each));
}
