// What the package exports. docs/library.md shows its use.

export type { GraphDiff } from "../graph/diff/diff.ts";
export { type IngestOptions, ingest } from "../ingest/ingest.ts";
export type { Explanation } from "../ingest/inputs/options.ts";
export type { Work } from "../ingest/trace-all.ts";
export type { ChainAnswer, FileAnswer, IncludeAnswer } from "../queries/describe.ts";
export { againstBaseline, baselineText, parseBaseline } from "../queries/formats/baseline.ts";
export { findingsOf } from "../queries/formats/check-findings.ts";
export { diffMarkdown } from "../queries/formats/diff.ts";
export type { ExportFormat } from "../queries/formats/export/formats.ts";
export { PLAN_FORMATS } from "../queries/formats/plan.ts";
export type { IncludeName } from "../queries/names/include.ts";
export type { AffectedAnswer } from "../queries/questions/affected.ts";
export type { PlanAnswer } from "../queries/questions/checks.ts";
export type { ChurnAnswer } from "../queries/questions/churn.ts";
export type { FileCost, IncludeCost } from "../queries/questions/cost.ts";
export type { CutAnswer } from "../queries/questions/cut.ts";
export type { ExportSelection } from "../queries/questions/export.ts";
export type { MissingAnswer } from "../queries/questions/missing.ts";
export type { ShadowingAnswer } from "../queries/questions/shadowing.ts";
export type { FileTree } from "../queries/questions/tree.ts";
export type { WhatIfAnswer } from "../queries/questions/what-if.ts";
export type { WhyAnswer } from "../queries/questions/why.ts";
export type { Bundle } from "../refactor/check/bundle/bundle.ts";
export type { HeaderCheck, HeaderFix, Verdict } from "../schema/check.ts";
export { configJsonSchema } from "../schema/config/config.ts";
export type { LintRule } from "../schema/config/lint.ts";
export { type Problem, UserError } from "../schema/diagnostic.ts";
export type { Finding } from "../schema/finding.ts";
export type { FileFilter } from "../schema/selection.ts";
export type { Snapshot, Summary } from "../schema/snapshot.ts";
export type { Invocation } from "../toolchain/process/invocation.ts";
export { type CaptureOptions, type CaptureReport, capture, type MonitorOptions, monitor } from "./capture.ts";
export {
  bundle,
  type CheckOptions,
  type CheckReport,
  check,
  type HeaderOptions,
  headerCommands,
} from "./check.ts";
export { readCommands } from "./commands.ts";
export { loadConfig } from "./config.ts";
export { loadGraph, openGraph, type Questions, withGraph } from "./graph.ts";
export { type MergeOptions, merge } from "./merge.ts";
export { sarifLog } from "./sarif.ts";
export { openStore, type PublicStore as Store, type StoreOptions } from "./store.ts";
export { type UpdateOptions, type UpdateReport, update } from "./update.ts";
export { type Watcher, type WatchOptions, watch } from "./watch.ts";
export { type WrapOptions, wrap } from "./wrap.ts";
