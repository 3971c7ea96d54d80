// What the package exports. docs/library.md shows its use.

import { type Questions, questionsOf } from "../queries/answers/questions.ts";
import { openStore as openWholeStore, type StoreOptions } from "../store/open.ts";
import type { Store as WholeStore } from "../store/store.ts";
import { type CheckOptions, type CheckReport, check as checkInStore } from "./check.ts";

export type { GraphDiff } from "../graph/diff/diff.ts";
export { type IngestOptions, ingest } from "../ingest/ingest.ts";
export type { AffectedAnswer, ChurnAnswer } from "../queries/answers/changes.ts";
export type { FileCost, IncludeCost } from "../queries/answers/cost.ts";
export type { CutAnswer, WhatIfAnswer } from "../queries/answers/cuts.ts";
export type { ShadowingAnswer } from "../queries/answers/hygiene.ts";
export type { ChainAnswer, IncludeAnswer } from "../queries/answers/records.ts";
export type { WhyAnswer } from "../queries/answers/why.ts";
export type { ExportFormat } from "../queries/formats/export/formats.ts";
export type { IncludeName } from "../queries/names/include.ts";
export type { ExportSelection } from "../queries/questions/export.ts";
export type { HeaderCheck, HeaderFix, Verdict } from "../schema/check.ts";
export type { LintRule } from "../schema/config/lint.ts";
export { type Problem, UserError } from "../schema/diagnostic.ts";
export type { Finding } from "../schema/finding.ts";
export type { FileFilter } from "../schema/selection.ts";
export type { Snapshot, Summary } from "../schema/snapshot.ts";
export type { CheckOptions, CheckReport, Questions, StoreOptions };

/** As much of a store as later versions keep. */
export type Store = Pick<WholeStore, "location" | "save" | "close">;

export const openStore: (options?: StoreOptions) => Promise<Store> = openWholeStore;

/** The questions about the graph that a store holds now. Call it again to see a later ingest. */
export async function openGraph(store: Store): Promise<Questions> {
  return questionsOf(await (store as WholeStore).view());
}

/** Compiles headers of the store's graph alone, looks for fixes, and stores the verdicts. */
export function check(store: Store, options?: CheckOptions): Promise<CheckReport> {
  return checkInStore(store as WholeStore, options);
}
