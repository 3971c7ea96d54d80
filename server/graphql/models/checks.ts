import type { HeaderCheck } from "../../../schema/check.ts";
import type { MissingHeader, MissingRequest } from "../../questions/missing.ts";
import type { Page } from "../paging.ts";

export type HeaderCheckModel = HeaderCheck;
export type HeaderCheckConnectionModel = Page<HeaderCheck>;
export type MissingHeaderModel = MissingHeader;
export type MissingHeaderConnectionModel = Page<MissingHeader>;
export type MissingRequestModel = MissingRequest;
export type MissingRequestConnectionModel = Page<MissingRequest>;
