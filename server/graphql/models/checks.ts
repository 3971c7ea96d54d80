import type { HeaderCheck, HeaderFix } from "../../../schema/check.ts";
import type { MissingCause, MissingRequest } from "../../questions/missing.ts";
import type { Page } from "../paging.ts";

export type HeaderCheckModel = HeaderCheck;
export type HeaderFixModel = HeaderFix;
export type HeaderCheckConnectionModel = Page<HeaderCheck>;
export type MissingHeaderModel = MissingCause;
export type MissingHeaderConnectionModel = Page<MissingCause>;
export type MissingRequestModel = MissingRequest;
export type MissingRequestConnectionModel = Page<MissingRequest>;
