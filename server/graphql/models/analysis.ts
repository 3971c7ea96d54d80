import type { FolderCost } from "../../../graph/cost/folders.ts";
import type { Loss, LostHeader, WhatIf } from "../../../graph/cost/what-if.ts";
import type { Chain } from "../../../graph/routes/chains.ts";
import type { FoundCut } from "../../../queries/questions/cuts.ts";
import type { Why } from "../../../queries/questions/why.ts";
import type { Page } from "../paging.ts";

export type FolderCostModel = FolderCost;
export type FolderCostConnectionModel = Page<FolderCost>;
export type ChainModel = Chain;
export type ChainConnectionModel = Page<Chain>;
export type WhyModel = Why;
export type WhatIfModel = WhatIf;
export type LostHeaderModel = LostHeader;
export type LostHeaderConnectionModel = Page<LostHeader>;
export type LossModel = Loss;
export type LossConnectionModel = Page<Loss>;
export type CutModel = FoundCut;
