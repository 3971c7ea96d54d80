import type { LintFinding } from "../../../graph/lint/lint.ts";
import type { AmbiguousName, Resolution, ShadowingHeader } from "../../../graph/shadowing.ts";
import type { Page } from "../paging.ts";

export type PathConnectionModel = Page<string>;
export type AmbiguousNameModel = AmbiguousName;
export type AmbiguousNameConnectionModel = Page<AmbiguousName>;
export type ResolutionModel = Resolution;
export type ShadowingHeaderModel = ShadowingHeader;
export type ShadowingHeaderConnectionModel = Page<ShadowingHeader>;
export type ViolationModel = LintFinding;
export type ViolationConnectionModel = Page<LintFinding>;
