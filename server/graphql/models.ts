// What resolvers get for the GraphQL type `X`, where that is not plain data of X's own shape, is the type `XModel`.

import type { FolderCost } from "../../graph/cost/folders.ts";
import type { Loss, LostHeader, WhatIf } from "../../graph/cost/what-if.ts";
import type { LintFinding } from "../../graph/lint/lint.ts";
import type { Chain } from "../../graph/routes/chains.ts";
import type { AmbiguousName, Resolution, ShadowingHeader } from "../../graph/shadowing.ts";
import type { FolderNode } from "../../queries/explorer/folder-graph.ts";
import type { Filtered, Neighbour } from "../../queries/explorer/neighbours.ts";
import type { TreeRow } from "../../queries/explorer/tree-rows.ts";
import type { MissingCause, MissingHeader, MissingRequest } from "../../queries/missing/missing.ts";
import type { SelectionOf } from "../../queries/question.ts";
import type { QUESTIONS } from "../../queries/table.ts";
import type { HeaderCheck, HeaderFix } from "../../schema/check.ts";
import type { Diagnostic } from "../../schema/diagnostic.ts";
import type { FileRecord, IncludeRecord, Summary, UnitRecord } from "../../schema/snapshot.ts";
import type { Page } from "./paging.ts";

type Selected<Name extends keyof typeof QUESTIONS> = SelectionOf<(typeof QUESTIONS)[Name]>;
export type FilteredPage<Item> = Page<Item> & Omit<Filtered<Item>, "items">;

export type GraphModel = Summary & { readonly generation: string };
export type FileModel = FileRecord;
export type UnitModel = UnitRecord;
export type IncludeModel = IncludeRecord;
export type DiagnosticModel = Diagnostic;
export type PathConnectionModel = Page<string>;
export type FolderCostModel = FolderCost;
export type ChainModel = Chain;
export type WhyModel = Selected<"why">;
export type WhatIfModel = WhatIf;
export type LostHeaderModel = LostHeader;
export type LossModel = Loss;
export type CutModel = Selected<"cut">;
export type AffectedModel = Selected<"affected">;
export type ChurnModel = Selected<"churn">[number];
export type AmbiguousNameModel = AmbiguousName;
export type ResolutionModel = Resolution;
export type ShadowingHeaderModel = ShadowingHeader;
export type ViolationModel = LintFinding;
export type HeaderCheckModel = HeaderCheck;
export type HeaderFixModel = HeaderFix;
export type MissingHeaderModel = MissingHeader & {
  readonly unit?: number | null;
  readonly cause: () => Promise<MissingCause>;
};
export type MissingRequestModel = MissingRequest;
export type NeighbourModel = Neighbour;
export type NeighbourConnectionModel = FilteredPage<Neighbour>;
export type TreeRowModel = TreeRow;
export type TreeRowConnectionModel = FilteredPage<TreeRow>;
export type FolderNodeModel = FolderNode;
