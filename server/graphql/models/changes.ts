import type { Affected } from "../../questions/affected.ts";
import type { Churn } from "../../questions/churn.ts";
import type { Page } from "../paging.ts";

export type AffectedModel = Affected;
export type ChurnModel = Churn;
export type ChurnConnectionModel = Page<Churn>;
