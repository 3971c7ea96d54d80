import type { Diagnostic } from "../../../schema/diagnostic.ts";
import type { FileRecord, IncludeRecord, Summary, UnitRecord } from "../../../schema/snapshot.ts";
import type { Page } from "../paging.ts";

export type GraphModel = Summary & { readonly generation: string };
export type FileModel = FileRecord;
export type UnitModel = UnitRecord;
export type IncludeModel = IncludeRecord;
export type DiagnosticModel = Diagnostic;
export type FileConnectionModel = Page<FileRecord>;
export type UnitConnectionModel = Page<UnitRecord>;
export type IncludeConnectionModel = Page<IncludeRecord>;
export type DiagnosticConnectionModel = Page<Diagnostic>;
