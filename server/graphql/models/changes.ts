import type { Affected } from "../../../queries/questions/affected.ts";
import type { Churn } from "../../../queries/questions/churn.ts";
import type { Page } from "../paging.ts";

export type AffectedModel = Affected;
export type ChurnModel = Churn;
export type ChurnConnectionModel = Page<Churn>;
