import type { LintFinding } from "../../../graph/lint/lint.ts";
import type { AmbiguousName, HiddenHeader, Resolution } from "../../../graph/shadowing.ts";
import type { Page } from "../paging.ts";

export type PathConnectionModel = Page<string>;
export type AmbiguousNameModel = AmbiguousName;
export type AmbiguousNameConnectionModel = Page<AmbiguousName>;
export type ResolutionModel = Resolution;
export type ShadowingHeaderModel = HiddenHeader;
export type ShadowingHeaderConnectionModel = Page<HiddenHeader>;
export type ViolationModel = LintFinding;
export type ViolationConnectionModel = Page<LintFinding>;
