import type { MissingCause, MissingRequest, Sought } from "../../../queries/missing/missing.ts";
import type { HeaderCheck, HeaderFix } from "../../../schema/check.ts";
import type { Page } from "../paging.ts";

export type HeaderCheckModel = HeaderCheck;
export type HeaderFixModel = HeaderFix;
export type HeaderCheckConnectionModel = Page<HeaderCheck>;
export type MissingHeaderModel = Sought & {
  readonly unit?: number | null;
  readonly cause: () => Promise<MissingCause>;
};
export type MissingHeaderConnectionModel = Page<MissingHeaderModel>;
export type MissingRequestModel = MissingRequest;
export type MissingRequestConnectionModel = Page<MissingRequest>;
