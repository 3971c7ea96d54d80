import { byId } from "../../base/collections.ts";
import { addedBytesTogether, type FolderOptions, folderCosts } from "../../graph/cost/folders.ts";
import { type CostTotals, costTotals, FILE_MEASURES, INCLUDE_MEASURES } from "../../graph/cost/measures.ts";
import { type PrecompileOptions, precompileCandidates } from "../../graph/cost/precompile.ts";
import { countUnits } from "../../graph/unit-set.ts";
import type { FileFilter } from "../../schema/selection.ts";
import type { GraphView } from "../../store/store.ts";
import { type FileRanking, type IncludeRanking, rankedFiles, rankedIncludes } from "../questions/cost.ts";
import { describeIncludes, type IncludeAnswer, type Limited, limited } from "./records.ts";

export interface Filtered {
  readonly filter?: FileFilter;
}

export async function totalsAnswer(view: GraphView): Promise<CostTotals> {
  return costTotals(await view.snapshot());
}

export interface FileCost {
  readonly path: string;
  readonly units: number;
  readonly expandedBytes: number;
  readonly addedBytes: number;
}

export async function fileCostsAnswer(
  view: GraphView,
  options: FileRanking & Limited = {},
): Promise<FileCost[]> {
  const snapshot = await view.snapshot();
  return limited(rankedFiles(snapshot, options), options).map((file) => ({
    path: file.path,
    units: countUnits(file.units),
    expandedBytes: FILE_MEASURES.expandedBytes(snapshot, file),
    addedBytes: FILE_MEASURES.addedBytes(snapshot, file),
  }));
}

export interface IncludeCost extends IncludeAnswer {
  readonly addedBytes: number;
}

export async function includeCostsAnswer(
  view: GraphView,
  options: IncludeRanking & Limited = {},
): Promise<IncludeCost[]> {
  const snapshot = await view.snapshot();
  const edges = limited(rankedIncludes(snapshot, options), options);
  return (await describeIncludes(view, edges)).map((include, index) => ({
    ...include,
    addedBytes: INCLUDE_MEASURES.addedBytes(snapshot, byId(edges, index)),
  }));
}

export interface FolderCostAnswer {
  readonly path: string;
  readonly files: number;
  readonly bytes: number;
  readonly inputBytes: number;
  readonly addedBytes: number;
}

export async function folderCostsAnswer(
  view: GraphView,
  options: FolderOptions & Filtered & Limited = {},
): Promise<FolderCostAnswer[]> {
  const snapshot = await view.snapshot();
  const folders = folderCosts(await view.selectFiles(options.filter ?? {}), options);
  return limited(folders, options).map(({ path, members, bytes, inputBytes }) => ({
    path,
    files: members.length,
    bytes,
    inputBytes,
    addedBytes: addedBytesTogether(snapshot, members),
  }));
}

export interface PrecompileAnswer {
  readonly path: string;
  readonly units: number;
  readonly coveredBytes: number;
}

export async function precompileAnswer(
  view: GraphView,
  options: PrecompileOptions & Filtered = {},
): Promise<PrecompileAnswer[]> {
  const files = await view.selectFiles(options.filter ?? {});
  const limit = options.limit === 0 ? Infinity : options.limit;
  return precompileCandidates(await view.snapshot(), files, { ...options, limit }).map(
    ({ file, coveredBytes }) => ({
      path: file.path,
      units: countUnits(file.units),
      coveredBytes,
    }),
  );
}
